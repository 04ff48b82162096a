// What the planner tells the coordinator when a leg should end.
#ifndef PN_PLANNER_PROPOSAL_H
#define PN_PLANNER_PROPOSAL_H

#include "kinematics/leg.h"
#include "pronav/pronav.h"

// Why the present leg ends.
typedef enum pn_event {
    PN_NO_EVENT,
    PN_STARTED,
    PN_LEG_GIVEN,   // the scenario spells out the next leg
    PN_LEG_BLOCKED, // the map shows something on it, or the sonar leaves no room to go on
    PN_LEG_ARRIVED, // at its intermediate goal, or at the end of its turn
    PN_GOAL_CLEAR,  // nothing stands between the robot and its goal any more
    PN_STUCK,       // no leg leads on from this spot
    PN_AT_GOAL,     // at rest, within the tolerance
    PN_NO_ROUTE,    // the goal is proved to be cut off
    PN_CONTACT,     // raised by the coordinator, which knows the truth
    PN_TIME_UP,     // likewise
} pn_event;

// The paper's atomic propositions, of which exactly one holds while the robot runs.
typedef enum pn_proposition {
    PN_HALT = 0,
    PN_GOAL = 1,
    PN_INTERGOAL = 2,
    PN_OBSTACLE = 4,
    PN_SMOOTHPATH = 8,
} pn_proposition;

typedef struct pn_proposal {
    pn_event event;
    pn_proposition proposition;
    pn_leg leg; // the next, unless the proposition is to halt
} pn_proposal;

#endif
