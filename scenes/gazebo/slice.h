// The projection onto the floor of the part of a mesh that is between two heights.
#ifndef PN_SCENES_GAZEBO_SLICE_H
#define PN_SCENES_GAZEBO_SLICE_H

#include "base/error.h"
#include "scenes/gazebo/mesh.h"
#include "scenes/gazebo/solid.h"

// False, with the cause, if this build or this machine lacks GEOS.
bool pn_slicing_available(pn_error *error);

// Adds polygons for what is solid, and walls for vertical faces with no thickness. They are within
// 2 mm of the exact projection. The error gives only the cause.
bool pn_mesh_slice(const pn_placed_mesh *placed, pn_heights heights, pn_obstacles *obstacles,
                   pn_error *error);

#endif
