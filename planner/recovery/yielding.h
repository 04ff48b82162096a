// Giving way: a robot that is held up by traffic, or about to be run into, steps aside to a refuge
// and waits there. Robots do not talk, so the one with less patience yields.
#ifndef PN_PLANNER_RECOVERY_YIELDING_H
#define PN_PLANNER_RECOVERY_YIELDING_H

#include "planner/state.h"

bool pn_yielding_init(pn_yielding *manners, const pn_planner_config *brief);

// Whether something that moves, or has moved, is close by.
bool pn_is_in_company(const pn_planner *planner);

// If it is time to give way, makes a refuge the planner's aim and returns true.
bool pn_start_yielding(pn_planner *planner);

// Returns how long to wait before going on.
double pn_stop_yielding(pn_planner *planner);

#endif
