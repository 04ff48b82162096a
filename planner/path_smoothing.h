// PATH SMOOTHING: `smoothpath` holds when a leg cannot start from the present heading and turn
// rate. This process finds the motion that ends in the leg's starting state. The local planner asks
// it for each leg that it considers, so that a leg is judged together with its smoothing.
#ifndef PN_PLANNER_PATH_SMOOTHING_H
#define PN_PLANNER_PATH_SMOOTHING_H

#include "planner/situation.h"

// The N with which a leg to the target has the robot's present curvature, and needs no smoothing.
double pn_matching_gain(const pn_situation *in, pn_vec target);

// Changes the curvature until it is that of the law with this gain. False if no blend does so.
bool pn_smooth_by_blend(const pn_situation *in, pn_vec target, double gain,
                        pn_manoeuvre *manoeuvre);

// Turns to face the target: on an arc of this radius, or on the spot if that is 0.
bool pn_smooth_by_turn(const pn_situation *in, pn_vec target, double radius,
                       pn_manoeuvre *manoeuvre);

#endif
