// The shapes of a world in three dimensions, before they are cut at the robot's height.
#ifndef PN_SCENES_GAZEBO_SHAPE_H
#define PN_SCENES_GAZEBO_SHAPE_H

#include "scenes/document/document.h"
#include "scenes/gazebo/mesh.h"
#include "scenes/gazebo/solid.h"

typedef struct pn_sdf_bounds {
    pn_box plan;
    double bottom, top;
} pn_sdf_bounds;

typedef struct pn_sdf_shape {
    pn_solid solid;      // for a mesh, the box around it, and the transform of the mesh's origin
    const pn_mesh *mesh; // or NULL
    pn_vec3 centre;      // of that box, in the mesh's frame
    pn_sdf_bounds bounds;
    const pn_node *element;
    const char *name; // of its model
    size_t body; // from 1: the same for the shapes of one moving model, or the visuals of one link
} pn_sdf_shape;

typedef PN_ARRAY(pn_sdf_shape) pn_sdf_shapes;

// Of the shape's own box, which may be rotated.
void pn_sdf_shape_corners(const pn_sdf_shape *shape, pn_vec3 corners[8]);
pn_sdf_bounds pn_sdf_shape_bounds(const pn_sdf_shape *shape);

#endif
