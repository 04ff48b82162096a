// The legs that a scenario gives. The robot drives them unchanged: within its limits, but with no
// regard to obstacles.
#ifndef PN_PLANNER_GIVEN_LEGS_H
#define PN_PLANNER_GIVEN_LEGS_H

#include "kinematics/given_leg.h"
#include "planner/config.h"

// Set the first five members, zero the rest, and call pn_given_legs_init.
typedef struct pn_given_legs {
    const pn_given_leg *legs;
    size_t count;
    const pn_body *body;
    double goal_tolerance, period;

    double *end_speeds; // for each leg, the most with which those after it can be driven
    size_t next;
    const pn_given_leg *active; // NULL before the first and after the last
} pn_given_legs;

// False if memory ran out. free(given.end_speeds) ends it.
bool pn_given_legs_init(pn_given_legs *given, pn_pose start);

// Moves `active` on when its leg is over, and then returns true. After the last leg the robot is at
// rest.
bool pn_given_legs_advance(pn_given_legs *given, const pn_planner_input *input);

pn_command pn_given_legs_command(const pn_given_legs *given, const pn_motion *motion);

#endif
