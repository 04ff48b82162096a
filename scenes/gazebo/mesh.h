// Triangle meshes, and their placement in the world.
#ifndef PN_SCENES_GAZEBO_MESH_H
#define PN_SCENES_GAZEBO_MESH_H

#include "base/array.h"
#include "scenes/gazebo/transform.h"

// The corners run counter-clockwise when seen from outside.
typedef struct pn_triangle {
    float corners[3][3];
} pn_triangle;

// Release with free(mesh.items).
typedef PN_ARRAY(pn_triangle) pn_mesh;

// Many placements share one mesh. The transform may scale and mirror it.
typedef struct pn_placed_mesh {
    const pn_mesh *mesh;
    pn_transform transform;
} pn_placed_mesh;

// False if memory ran out.
bool pn_mesh_add(pn_mesh *mesh, pn_vec3 a, pn_vec3 b, pn_vec3 c);

// The box around a mesh that is not empty, along the mesh's own axes.
void pn_mesh_bounds(const pn_mesh *mesh, pn_vec3 *centre, pn_vec3 *half);

// A triangle in the world. Its corners still run counter-clockwise if the mesh is mirrored.
void pn_mesh_triangle(const pn_placed_mesh *placed, size_t index, pn_vec3 corners[3]);

#endif
