// Tells the inside of a building from the open ground around it.
#ifndef PN_SCENES_WORLD_INDOORS_H
#define PN_SCENES_WORLD_INDOORS_H

#include "scenes/world/world.h"

// Whether an imported world has open ground all round what is built, as an SDF world has, and an
// image with a white border. If so, *built is the box around what is built.
bool pn_world_has_outside(const pn_world *world, pn_box *built);

// Whether nearly every direction from the point ends at something built. A door may be open.
bool pn_world_is_enclosed(const pn_world *world, pn_box built, pn_vec point);

// The box that holds the middle of what is built, by the length of its outline. A few distant
// objects do not change it. Empty if memory ran out.
pn_box pn_world_core(const pn_world *world, pn_box built);

#endif
