// All that stands still, as a mesh: the obstacles, the map's walls and the border.
#ifndef PN_VIEWER_WALLS_H
#define PN_VIEWER_WALLS_H

#include "src/viewer/mesh.h"
#include "src/viewer/recording.h"

void pn_build_walls(pn_mesh *mesh, const pn_recording *recording);

// One obstacle, cut off where it leaves the world.
void pn_build_obstacle(pn_mesh *mesh, const pn_block *block, const pn_obstacle *obstacle,
                       const pn_recording *recording);

// A map's solid cells. Of the solid that surrounds a building, only a wall's thickness is built.
void pn_build_map_walls(pn_mesh *mesh, const pn_block *block, const pn_recording *recording);

#endif
