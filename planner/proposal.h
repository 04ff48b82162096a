// What the planner tells the coordinator when a leg should end.
#ifndef PN_PLANNER_PROPOSAL_H
#define PN_PLANNER_PROPOSAL_H

#include "kinematics/leg.h"
#include "pronav/pronav.h"

// Why the present leg ends.
typedef enum pn_event {
    PN_NO_EVENT,
    PN_STARTED,
    PN_LEG_GIVEN,     // the scenario spells out the next leg
    PN_LEG_BLOCKED,   // the map shows something on it, or the sonar leaves no room to go on
    PN_LEG_ARRIVED,   // at its intermediate goal, or at the end of its turn
    PN_OBSTACLE_NEAR, // the robot has come up to the obstacle that it is going round
    PN_GOAL_CLEAR,    // nothing stands between the robot and its goal any more
    PN_GOAL_MOVED,    // a moving goal will not come to the point that the robot is making for
    PN_GIVE_WAY,      // the robot steps aside for something that moves
    PN_STUCK,         // no leg leads on from this spot
    PN_TURN_ROUND,    // its errand asks for a half turn here
    PN_AT_GOAL,       // at rest, within the tolerance
    PN_NO_ROUTE,      // the goal is proved to be cut off
    PN_TRAPPED,       // a strategy with no route has stopped making headway

    // Raised by the coordinator, which knows the errand and the truth.
    PN_AT_STOP, // at a goal that is not the last
    PN_CONTACT,
    PN_TIME_UP,
    PN_EVENTS,
} pn_event;

// The paper's atomic propositions, of which exactly one holds while the robot runs.
typedef enum pn_proposition {
    PN_HALT = 0,
    PN_GOAL = 1,
    PN_INTERGOAL = 2,
    PN_OBSTACLE = 4,
    PN_SMOOTHPATH = 8,
} pn_proposition;

// The proposition that holds in a mode.
static inline pn_proposition pn_proposition_of(pn_mode mode)
{
    return (pn_proposition)(1 << mode >> 1);
}

typedef struct pn_proposal {
    pn_event event;
    pn_proposition proposition;
    pn_leg leg; // the next, unless the proposition is to halt
} pn_proposal;

// No switch is due.
#define PN_CARRY_ON ((pn_proposal){.event = PN_NO_EVENT})

#endif
