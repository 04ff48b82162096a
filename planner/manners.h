// Giving way: a robot that is held up by traffic, or about to be run into, steps aside to a refuge
// and waits there. Robots do not talk, so the one with less patience yields.
#ifndef PN_PLANNER_MANNERS_H
#define PN_PLANNER_MANNERS_H

#include "planner/mind.h"

bool pn_manners_init(pn_manners *manners, const pn_brief *brief);

// Whether something that moves, or has moved, is close by.
bool pn_is_in_company(const pn_planner *planner);

// If it is time to give way, makes a refuge the planner's aim and returns true.
bool pn_start_yielding(pn_planner *planner);

// Returns how long to wait before going on.
double pn_stop_yielding(pn_planner *planner);

#endif
