// Setting off from rest, and what the robot tries when it cannot.
#ifndef PN_PLANNER_RECOVERY_RECOVERY_H
#define PN_PLANNER_RECOVERY_RECOVERY_H

#include "planner/state.h"

// The next leg, a look round, or the verdict that the goal cannot be reached.
pn_proposal pn_set_off(pn_planner *planner);

// A slow turn on the spot that shows every direction to the sensors, and lasts at least `duration`.
pn_proposal pn_look_around(pn_planner *planner, double duration);

#endif
