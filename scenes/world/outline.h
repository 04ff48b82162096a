// The outline of what is solid, as walls and circles.
#ifndef PN_SCENES_WORLD_OUTLINE_H
#define PN_SCENES_WORLD_OUTLINE_H

#include "scenes/world/obstacle.h"
#include "scenes/world/raster.h"

// Appends the outlines of the bounds, the map and the obstacles. `bounds` and `map` may be NULL.
bool pn_outline(pn_capsules *surfaces, const pn_box *bounds, const pn_raster *map,
                const pn_obstacles *obstacles, pn_error *error);

#endif
