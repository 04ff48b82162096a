// Legs that the scenario gives, flown as they stand: within the limits, but blind.
#ifndef PN_PLANNER_GIVEN_LEGS_H
#define PN_PLANNER_GIVEN_LEGS_H

#include "kinematics/flow.h"
#include "planner/config.h"
#include "planner/proposal.h"

typedef struct pn_given_legs {
    const pn_planner_config *brief;
    double *end_speeds; // for each leg, the most with which those after it can be flown
    size_t next;
    bool flying;
} pn_given_legs;

bool pn_given_legs_init(pn_given_legs *script, const pn_planner_config *brief, pn_pose start);
void pn_given_legs_free(pn_given_legs *script);

// Proposes the next leg when it is due. After the last, `flying` is false and the robot at rest.
pn_proposal pn_given_legs_review(pn_given_legs *script, const pn_motion *motion, bool arrived);

pn_drive pn_given_legs_drive(const pn_given_legs *script, const pn_leg *leg,
                             const pn_motion *motion, double period);

#endif
