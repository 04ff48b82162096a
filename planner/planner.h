// The planning system: from what the robot has perceived to the leg that it flies, and how fast.
#ifndef PN_PLANNER_PLANNER_H
#define PN_PLANNER_PLANNER_H

#include "planner/state.h"

// The planner must stay where it is in memory, as must the senses. Free it either way.
bool pn_planner_init(pn_planner *planner, const pn_planner_config *brief, pn_perception *senses,
                     pn_pose start);
void pn_planner_free(pn_planner *planner);
bool pn_planner_out_of_memory(const pn_planner *planner);

// Runs the present mode's process, and proposes a switch if one is due.
pn_proposal pn_planner_review(pn_planner *planner, const pn_planner_input *report);

// The coordinator has switched to this mode and leg, at the instant of the last review.
void pn_planner_begin_leg(pn_planner *planner, pn_mode mode, const pn_leg *leg);

// From the next review on, the reports give a new goal.
void pn_planner_next_goal(pn_planner *planner, bool turns_round_first);

// What the wheels are to do for the next `period`.
pn_drive pn_planner_drive(pn_planner *planner, double period);

#endif
