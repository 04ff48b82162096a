// The robot against the true world, in continuous time: how near it comes, and when it touches.
#ifndef PN_COORDINATOR_CONTACT_H
#define PN_COORDINATOR_CONTACT_H

#include "kinematics/flow.h"
#include "scenes/world.h"

typedef struct pn_contact {
    const pn_world *world;
    double radius;
    double least;       // clearance so far, from the rim
    double clear_until; // the odometer reading before which the clearance cannot be any less
} pn_contact;

pn_contact pn_contact_start(const pn_world *world, double radius, pn_vec at);

// Follows the piece. If the robot touches something, cuts the piece short there and returns true.
bool pn_contact_follow(pn_contact *contact, pn_flow *flow, pn_piece *piece);

#endif
