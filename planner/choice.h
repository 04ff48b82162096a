// The choice of the next leg: stations on the route, each with several gains, scored in metres.
#ifndef PN_PLANNER_CHOICE_H
#define PN_PLANNER_CHOICE_H

#include "kinematics/flow.h"
#include "planner/brief.h"
#include "planner/route.h"
#include "sensors/perception.h"

typedef struct pn_situation {
    const pn_brief *brief;
    const pn_perception *senses;
    const pn_route *route;
    pn_tolls *tolls;
    const pn_motion *motion;
    const pn_leg *present; // the leg being flown, if the robot may stay on it
    bool may_spin;
} pn_situation;

typedef enum pn_verdict {
    PN_NO_WAY, // no leg leads anywhere
    PN_STAY,   // on the present leg
    PN_BRAKE,  // the best leg needs a lower speed
    PN_SWITCH,
} pn_verdict;

typedef struct pn_choice {
    pn_verdict verdict;
    pn_leg leg;   // to switch to
    bool to_goal; // rather than to a station short of it
} pn_choice;

pn_choice pn_choose_leg(const pn_situation *situation);

#endif
