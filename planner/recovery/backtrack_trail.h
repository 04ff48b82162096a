// Points along the way that the robot has come, with straight lines between them that are known to
// be free. It follows them back out through a gap that it could only just enter.
#ifndef PN_PLANNER_RECOVERY_BACKTRACK_TRAIL_H
#define PN_PLANNER_RECOVERY_BACKTRACK_TRAIL_H

#include "base/array.h"
#include "kinematics/flow.h"

typedef struct pn_backtrack_trail {
    PN_ARRAY(pn_vec) points; // from the start; the last is behind the robot
    pn_motion last;          // at the last review
    double length, turn;     // driven and turned since the last point
    bool exhausted;          // memory ran out
} pn_backtrack_trail;

// Starts afresh from here.
void pn_backtrack_start(pn_backtrack_trail *trail, const pn_motion *motion);

// Call at each review. `clearance` is observed free all around the robot's rim.
void pn_backtrack_record(pn_backtrack_trail *trail, const pn_motion *motion, double radius,
                         double clearance);

// The next point on the way back, which is further off than `near`. False at the start.
bool pn_backtrack_next(pn_backtrack_trail *trail, double near, pn_vec *point);

#endif
