// The four processes of the paper's section III. The logic runs the one whose proposition holds,
// and that process chooses N, a and a desired state. Each has a file of its own name.
#ifndef PN_PLANNER_PROCESSES_H
#define PN_PLANNER_PROCESSES_H

#include "planner/propositions.h"

pn_choice pn_move_to_goal(const pn_situation *in);
pn_choice pn_move_to_intergoal(const pn_situation *in);
pn_choice pn_obstacle_avoidance(const pn_situation *in, const pn_obstacle_ahead *obstacle);

#endif
