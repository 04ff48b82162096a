// Two discs that both move, in continuous time: how near they come, and when they touch.
#ifndef PN_COLLISION_DYNAMIC_COLLISION_H
#define PN_COLLISION_DYNAMIC_COLLISION_H

#include "kinematics/body.h"
#include "scenes/world/waypoint_motion.h"
#include "src/collision/bisection.h"

// Something on a path, or else a robot within its segment.
typedef struct pn_moving_body {
    const pn_waypoint_motion *path;
    const pn_timed_segment *timed;
    const pn_body *body;
    pn_flow *flow;
} pn_moving_body;

typedef struct pn_dynamic_collision {
    pn_moving_body robot, other;
    double reach; // the distance between their centres at which they touch
    double least; // a gap that is known already; lowered if they come nearer
} pn_dynamic_collision;

// The first time in [from, to] at which they touch, or infinity.
double pn_dynamic_collision_follow(pn_dynamic_collision *collision, double from, double to);

#endif
