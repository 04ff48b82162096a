// The outline of what is solid, as walls and circles.
#ifndef PN_SCENES_WORLD_OUTLINE_H
#define PN_SCENES_WORLD_OUTLINE_H

#include "scenes/world/world.h"

// Fills world->surfaces from its bounds, map and obstacles.
bool pn_outline_world(pn_world *world, pn_error *error);

#endif
