// The robot against the true world, in continuous time: how near it comes, and when it touches.
#ifndef PN_COLLISION_STATIC_COLLISION_H
#define PN_COLLISION_STATIC_COLLISION_H

#include "kinematics/flow.h"
#include "scenes/world/world.h"

typedef struct pn_static_collision {
    const pn_world *world;
    double radius;
    double least;       // clearance so far, from the rim
    double clear_until; // the odometer reading before which the clearance cannot be any less
} pn_static_collision;

pn_static_collision pn_static_collision_start(const pn_world *world, double radius, pn_vec at);

// Follows the segment. If the robot touches something, cuts the segment short there and returns
// true.
bool pn_static_collision_follow(pn_static_collision *contact, pn_flow *flow, pn_segment *segment);

#endif
