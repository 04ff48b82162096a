// Decides by ray casting whether a mesh is solid above points of the floor.
#ifndef PN_SCENES_GAZEBO_RAY_TEST_H
#define PN_SCENES_GAZEBO_RAY_TEST_H

#include "scenes/gazebo/mesh.h"
#include "scenes/gazebo/solid.h"

enum {
    PN_TEST_RAYS = 4 // up, down, east and west
};

typedef struct pn_test_point {
    pn_vec at;
    int index;     // for the caller, because the points are reordered
    bool is_solid; // the result
    int crossings[PN_TEST_RAYS];
    int winding[PN_TEST_RAYS]; // a ray's exits from the mesh, less its entries
} pn_test_point;

// A point is solid if a triangle is above it between the heights, or if the mesh encloses it there.
// A surface that is open, or that faces inwards as a room's does, encloses nothing. Set `at` and
// `index` of each point, and the rest to zero.
void pn_ray_test(pn_test_point *points, size_t count, const pn_placed_mesh *placed,
                 pn_heights heights);

#endif
