// Decides which pixels of an image are open, by the rules of Nav2's map server.
#ifndef PN_SCENES_MAPS_OCCUPANCY_H
#define PN_SCENES_MAPS_OCCUPANCY_H

#include "base/warnings.h"
#include "scenes/maps/image.h"

enum {
    PN_TRINARY,
    PN_SCALE,
    PN_RAW,
};

typedef struct pn_occupancy_rule {
    int mode;
    bool negate;
    double free_threshold;
    const char *source; // the YAML file that states it, or NULL for an image on its own
} pn_occupancy_rule;

// That of the map saver.
#define PN_USUAL_OCCUPANCY ((pn_occupancy_rule){.free_threshold = 0.196})

// An image with no open pixel is refused, with the likely cause.
bool pn_occupancy_read(pn_raster *raster, pn_warnings *warnings, const pn_file *image,
                       const char *path, pn_occupancy_rule rule, pn_error *error);

#endif
