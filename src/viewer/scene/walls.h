// The static geometry: the obstacles, the map's walls and the border.
#ifndef PN_VIEWER_SCENE_WALLS_H
#define PN_VIEWER_SCENE_WALLS_H

#include "src/viewer/recording.h"
#include "src/viewer/scene/mesh.h"

typedef struct pn_walls {
    pn_mesh shapes; // the obstacles and the border
    pn_mesh exact;  // the map, cell by cell
    pn_mesh coarse; // the map for distant views: accurate to about a cell, with far fewer triangles
} pn_walls;

// False if memory ran out. Free the meshes either way.
bool pn_build_walls(pn_walls *walls, const pn_recording *recording, pn_vec origin);

// One obstacle, clipped to the world.
void pn_build_obstacle(pn_mesh *mesh, const pn_extrusion *extrusion, const pn_obstacle *obstacle,
                       const pn_recording *recording);

#endif
