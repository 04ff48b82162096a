// A map's file in any of the known formats, which its content tells apart.
#ifndef PN_SCENES_MAPS_MAP_FILE_H
#define PN_SCENES_MAPS_MAP_FILE_H

#include "base/file.h"
#include "scenes/maps/solid.h"
#include "scenes/world/raster.h"

// Metres. Above a carpet and below a table's top.
#define PN_USUAL_HEIGHTS ((pn_heights){0.02, 0.5})

// Metres. An SDF world has no edge, and ours is this far from its obstacles.
#define PN_SDF_MARGIN 5.0

typedef struct pn_map_file {
    bool has_shapes;     // it is an SDF world, and the raster holds only a warning
    pn_obstacles shapes; // those between the heights that were asked for
    pn_raster raster;
} pn_map_file;

// Free the map whether or not this succeeds.
bool pn_map_file_load(pn_map_file *map, const char *path, pn_heights heights, pn_error *error);
void pn_map_file_free(pn_map_file *map);

// Where the edge of a world of shapes is. It fails if there are none.
bool pn_map_file_extent(const pn_map_file *map, const char *path, pn_box *extent, pn_error *error);

// Reads a map in any of the known formats. An SDF world is drawn in cells, and the warning says
// how. On failure *raster is empty.
bool pn_raster_load(pn_raster *raster, const char *path, pn_error *error);

#endif
