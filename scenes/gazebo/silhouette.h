// The edges that can bound a mesh's projection onto the floor.
#ifndef PN_SCENES_GAZEBO_SILHOUETTE_H
#define PN_SCENES_GAZEBO_SILHOUETTE_H

#include "scenes/gazebo/mesh.h"
#include "scenes/gazebo/solid.h"

// The ends of the edges are whole multiples of 1 / PN_MESH_GRID metres, and are given in that unit.
#define PN_MESH_GRID 1e4

typedef struct pn_silhouette_edge {
    pn_vec a, b;
    int side; // 1 if its triangle is on the left, -1 if on the right, and 0 if that is vertical
} pn_silhouette_edge;

// Release with free(silhouette.items).
typedef PN_ARRAY(pn_silhouette_edge) pn_silhouette;

// Clips the triangles to the heights and projects them. An edge that has as many triangles on its
// left as on its right is inside the projection, and is dropped. False if memory ran out.
bool pn_silhouette_find(pn_silhouette *edges, const pn_placed_mesh *placed, pn_heights heights);

#endif
