// Reads the shape in a <geometry> element.
#ifndef PN_SCENES_GAZEBO_GEOMETRY_H
#define PN_SCENES_GAZEBO_GEOMETRY_H

#include "scenes/gazebo/locator.h"
#include "scenes/gazebo/report.h"
#include "scenes/gazebo/shape.h"

// Owns the meshes, and reads each mesh or submesh once. Initialize to zero, apart from the three
// pointers.
typedef struct pn_sdf_meshes {
    pn_sdf_locator *locator;
    pn_sdf_report *report;
    pn_paths *inputs;
    PN_ARRAY(struct pn_sdf_mesh *) from_files, from_polylines;
    PN_ARRAY(struct pn_sdf_open_file) open_files; // those that submeshes are taken from
    bool can_slice;                               // GEOS is known to be there
    size_t triangles;                             // of all shapes so far
} pn_sdf_meshes;

void pn_sdf_meshes_free(pn_sdf_meshes *meshes);

// Whether the element is a <collision> that stops things, and does not only detect them.
bool pn_sdf_is_collision(const pn_node *element);

// The element that names the file of a <mesh>, or NULL.
const pn_node *pn_sdf_mesh_uri(const pn_node *mesh);

// The element, such as a <box>, in the <geometry> of a collision or a visual. May be NULL.
const pn_node *pn_sdf_geometry_of(const pn_node *owner);

// Whether the element is a box, a cylinder or another convex solid.
bool pn_sdf_is_solid(const pn_node *element);

// Completes a shape whose element and transform are set. `scale` is its model's. If the shape is
// left out, that is reported and its element becomes NULL.
bool pn_sdf_geometry_read(pn_sdf_meshes *meshes, pn_sdf_shape *shape, const double scale[3],
                          pn_error *error);

#endif
