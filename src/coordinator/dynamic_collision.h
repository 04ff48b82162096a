// Two discs that both move, in continuous time: how near they come, and when they touch.
#ifndef PN_COORDINATOR_DYNAMIC_COLLISION_H
#define PN_COORDINATOR_DYNAMIC_COLLISION_H

#include "src/coordinator/robot.h"

// A robot within its segment, or else something on a path.
typedef struct pn_party {
    const pn_robot *robot;
    const pn_waypoint_motion *path;
} pn_party;

typedef struct pn_dynamic_collision {
    const pn_robot *robot;
    pn_party other;
    double reach; // the distance between their centres at which they touch
    double least; // a gap that is known already; lowered if they come nearer
} pn_dynamic_collision;

// The first time in [from, to] at which they touch, or infinity.
double pn_dynamic_collision_follow(pn_dynamic_collision *encounter, double from, double to);

#endif
