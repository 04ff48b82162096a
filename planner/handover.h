// From one leg to the next while the robot is under way.
#ifndef PN_PLANNER_HANDOVER_H
#define PN_PLANNER_HANDOVER_H

#include "planner/state.h"

// Proposes the next leg; or stays on this one; or has the robot slow down until it can change.
// `is_news` is false if it is asked again for the same ending.
pn_proposal pn_hand_over(pn_planner *planner, bool is_news);

#endif
