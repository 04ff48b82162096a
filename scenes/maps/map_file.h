// Loads a map file in any supported format. The format is detected from the content.
#ifndef PN_SCENES_MAPS_MAP_FILE_H
#define PN_SCENES_MAPS_MAP_FILE_H

#include "scenes/gazebo/sdf.h"
#include "scenes/world/raster.h"

// Metres. An SDF world is unbounded, so the bounds are placed this far from its obstacles.
#define PN_SDF_MARGIN 5.0

typedef struct pn_map_file {
    bool has_shapes;     // it is an SDF world, which has no raster until it is rasterized
    pn_obstacles shapes; // those between the heights that were asked for
    pn_raster raster;
    pn_paths inputs; // every file that was read, starting with the map's own
    pn_warnings warnings;
} pn_map_file;

// The options matter only for an SDF world. Call pn_map_file_free even if this fails.
bool pn_map_file_load(pn_map_file *map, const char *path, const pn_sdf_options *options,
                      pn_error *error);
void pn_map_file_free(pn_map_file *map);

// Computes the bounds of an SDF world. Fails if it has no shapes.
bool pn_map_file_extent(const pn_map_file *map, pn_box *extent, pn_error *error);

// Gives an SDF world a raster, and a warning with its size and position. Other maps have one.
bool pn_map_file_rasterize(pn_map_file *map, pn_error *error);

#endif
