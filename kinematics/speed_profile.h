// How fast a leg may be driven within the body's limits.
#ifndef PN_KINEMATICS_SPEED_PROFILE_H
#define PN_KINEMATICS_SPEED_PROFILE_H

#include "kinematics/body.h"
#include "kinematics/leg.h"

typedef struct pn_speed_profile {
    double top_speed;
    double distance; // after which the speed must be down to end_speed
    double end_speed;
} pn_speed_profile;

// The speed that may be held from this pose for `period` without breaking the limit on the turn
// rate, then or later, on the way to `least_range`.
double pn_cornering_speed(const pn_body *body, const pn_leg *leg, pn_pose pose, double least_range,
                          double period);

// The greatest constant acceleration that keeps to the pace for `period`.
double pn_profile_accel(const pn_body *body, pn_speed_profile pace, double speed, double period);

#endif
