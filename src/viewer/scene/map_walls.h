// Extrudes the solid cells of a raster map into walls.
#ifndef PN_VIEWER_SCENE_MAP_WALLS_H
#define PN_VIEWER_SCENE_MAP_WALLS_H

#include "src/viewer/recording.h"
#include "src/viewer/scene/mesh.h"

// Builds two levels of detail: `exact_mesh` follows every cell, and `coarse_mesh` has simplified
// outlines. Of the solid area around a building, only a strip as thick as a wall is built.
void pn_build_map_walls(pn_mesh *exact_mesh, pn_mesh *coarse_mesh, const pn_extrusion *extrusion,
                        const pn_recording *recording);

#endif
