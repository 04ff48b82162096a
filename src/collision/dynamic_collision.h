// Two bodies that both move, in continuous time: how near they come, and when they touch.
#ifndef PN_COLLISION_DYNAMIC_COLLISION_H
#define PN_COLLISION_DYNAMIC_COLLISION_H

#include "scenes/world/waypoint_motion.h"
#include "src/collision/bisection.h"

// The motions that were last integrated for a robot. Its pairs mostly ask for the same instants,
// because each halves the same interval. Starts zeroed.
typedef struct pn_motion_cache {
    struct pn_cached_motion {
        double start, time; // of its segment, and its own
        pn_motion motion;
    } entries[61];
} pn_motion_cache;

// Something on a path, or else a robot within its segment.
typedef struct pn_moving_body {
    const pn_footprint *footprint;
    const pn_waypoint_motion *path;
    const pn_timed_segment *timed;
    pn_flow *flow;
    pn_motion_cache *cache;
} pn_moving_body;

typedef struct pn_dynamic_collision {
    pn_moving_body robot, other;
    double least; // a gap that is known already; lowered if they come nearer
} pn_dynamic_collision;

// The first time in [from, to] at which they touch, or infinity.
double pn_dynamic_collision_follow(pn_dynamic_collision *collision, double from, double to);

#endif
