// A tree of boxes over the obstacles, to find those that a point may be inside.
#ifndef PN_SCENES_WORLD_INTERIORS_H
#define PN_SCENES_WORLD_INTERIORS_H

#include "scenes/world/world.h"

typedef struct pn_interiors pn_interiors;

// The obstacles must outlive it; free() ends it. NULL if memory ran out.
pn_interiors *pn_interiors_create(const pn_obstacle *obstacles, size_t count, pn_box extent);

bool pn_interiors_hold(const pn_interiors *interiors, pn_vec point);

#endif
