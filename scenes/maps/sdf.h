// Gazebo's worlds, in the Simulation Description Format.
#ifndef PN_SCENES_MAPS_SDF_H
#define PN_SCENES_MAPS_SDF_H

#include "base/error.h"
#include "scenes/maps/solid.h"

// Adds the floor projections of the collision boxes, cylinders and spheres. *warning, which the
// caller frees, lists the elements that were skipped, or is NULL. `text` is modified.
bool pn_sdf_read(pn_obstacles *obstacles, char **warning, char *text, pn_heights heights,
                 const char *path, pn_error *error);

#endif
