// Legs that the scenario gives, flown as they stand: within the limits, but blind.
#ifndef PN_PLANNER_SCRIPT_H
#define PN_PLANNER_SCRIPT_H

#include "kinematics/flow.h"
#include "planner/brief.h"
#include "planner/proposal.h"

typedef struct pn_script {
    const pn_brief *brief;
    double *end_speeds; // for each leg, the most with which those after it can be flown
    size_t next;
    bool flying;
} pn_script;

bool pn_script_init(pn_script *script, const pn_brief *brief, pn_pose start);
void pn_script_free(pn_script *script);

// Proposes the next leg when it is due. After the last, `flying` is false and the robot at rest.
pn_proposal pn_script_review(pn_script *script, const pn_motion *motion, bool arrived);

pn_drive pn_script_drive(const pn_script *script, const pn_leg *leg, const pn_motion *motion,
                         double period);

#endif
