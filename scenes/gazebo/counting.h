// Counts a world's solids and the URIs of its meshes, before any is placed or searched for. So a
// world with too many is refused cheaply.
#ifndef PN_SCENES_GAZEBO_COUNTING_H
#define PN_SCENES_GAZEBO_COUNTING_H

#include "scenes/gazebo/locator.h"

// The includes must have been followed.
bool pn_sdf_check_counts(const pn_node *outermost, pn_sdf_locator *locator, pn_error *error);

#endif
