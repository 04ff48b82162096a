// Crumbs along the way that the robot has come, with straight lines between them that are known to
// be free. By these it gets back out through a gap that it only just got in by.
#ifndef PN_PLANNER_CRUMBS_H
#define PN_PLANNER_CRUMBS_H

#include "base/array.h"
#include "kinematics/flow.h"

typedef struct pn_crumbs {
    PN_ARRAY(pn_vec) points; // from the start; the last is behind the robot
    pn_motion last;          // at the last review
    double length, turn;     // driven and turned since the last crumb
    bool exhausted;          // memory ran out
} pn_crumbs;

// Starts afresh from here.
void pn_crumbs_start(pn_crumbs *crumbs, const pn_motion *motion);

// Call at each review. `clearance` is proved free all round the robot's rim.
void pn_crumbs_drop(pn_crumbs *crumbs, const pn_motion *motion, double radius, double clearance);

// The next point on the way back, which is further off than `near`. False at the start.
bool pn_crumbs_pick_up(pn_crumbs *crumbs, double near, pn_vec *point);

#endif
