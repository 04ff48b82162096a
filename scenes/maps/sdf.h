// Gazebo's worlds, in the Simulation Description Format.
#ifndef PN_SCENES_MAPS_SDF_H
#define PN_SCENES_MAPS_SDF_H

#include "base/error.h"
#include "scenes/maps/solid.h"

// Adds the shadows of the boxes, cylinders and spheres that things collide with. *warning, for the
// caller to free, names all that was left out; it is NULL if nothing was. The text is changed.
bool pn_sdf_read(pn_obstacles *obstacles, char **warning, char *text, pn_heights heights,
                 const char *path, pn_error *error);

#endif
