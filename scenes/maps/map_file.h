// Loads a map file in any supported format. The format is detected from the content.
#ifndef PN_SCENES_MAPS_MAP_FILE_H
#define PN_SCENES_MAPS_MAP_FILE_H

#include "base/file.h"
#include "base/path.h"
#include "scenes/maps/solid.h"
#include "scenes/world/raster.h"

// Metres. Above a carpet and below a table's top.
#define PN_USUAL_HEIGHTS ((pn_heights){0.02, 0.5})

// Metres. An SDF world is unbounded, so the bounds are placed this far from its obstacles.
#define PN_SDF_MARGIN 5.0

typedef struct pn_map_file {
    bool has_shapes;     // it is an SDF world, and the raster holds only a warning
    pn_obstacles shapes; // those between the heights that were asked for
    pn_raster raster;
    pn_paths inputs; // every file that was read, starting with the map's own
} pn_map_file;

// Call pn_map_file_free even if this fails.
bool pn_map_file_load(pn_map_file *map, const char *path, pn_heights heights, pn_error *error);
void pn_map_file_free(pn_map_file *map);

// Computes the bounds of an SDF world. Fails if it has no shapes.
bool pn_map_file_extent(const pn_map_file *map, const char *path, pn_box *extent, pn_error *error);

// Loads a map in any supported format as a raster. An SDF world is rasterized, and the warning
// gives the grid's size and position. On failure *raster is empty.
bool pn_raster_load(pn_raster *raster, const char *path, pn_error *error);

#endif
