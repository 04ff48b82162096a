// Continuous collision detection by bisection in time. An interval is halved until a conservative
// test shows it clear, or until it is only an instant long.
#ifndef PN_COLLISION_BISECTION_H
#define PN_COLLISION_BISECTION_H

#include "kinematics/flow.h"

// True only if nothing touches in [from, to]. The intervals that pass are consecutive.
typedef bool pn_interval_test(void *context, double from, double to);

// The first instant in [from, to] that cannot be shown clear, or infinity.
double pn_first_contact(double from, double to, pn_interval_test *is_clear, void *context);

// A robot's true motion from `start` to `end`. Before and after, it stands at the segment's ends.
typedef struct pn_timed_segment {
    pn_segment segment;
    double start, end;
} pn_timed_segment;

// It is integrated from the segment's start, so asking cannot disturb the motion.
pn_motion pn_motion_at(pn_flow *flow, const pn_timed_segment *timed, double time);

#endif
