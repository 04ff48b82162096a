// The four mode processes: when each mode's leg ends, and which mode the next leg belongs to.
#ifndef PN_PLANNER_MODES_H
#define PN_PLANNER_MODES_H

#include "planner/state.h"

// Runs the present mode's process, and returns why its leg should end, if it should.
pn_event pn_mode_process(pn_planner *planner);

pn_proposition pn_proposition_for(pn_planner *planner, const pn_choice *choice);

// How far the robot may go on along its leg: it is proved free, and short of the target.
double pn_room_ahead(pn_planner *planner);

#endif
