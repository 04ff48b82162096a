// The choice of the next leg along a route: stations on it, each with several gains and turns,
// scored in metres.
#ifndef PN_PLANNER_LOCAL_LOCAL_PLANNER_H
#define PN_PLANNER_LOCAL_LOCAL_PLANNER_H

#include "planner/config.h"
#include "planner/global/global_path.h"

typedef struct pn_situation {
    const pn_planner_config *brief;
    const pn_perception *senses;
    const pn_global_path *route;
    pn_costmap *tolls;
    const pn_motion *motion;
    const pn_leg *present; // the leg being flown, if the robot may stay on it
} pn_situation;

typedef enum pn_advice {
    PN_NO_WAY, // there may be a way, but no leg along it can be begun at this speed
    PN_CUT_OFF,
    PN_STAY, // on the present leg
    PN_SWITCH,
} pn_advice;

typedef struct pn_choice {
    pn_advice advice;
    pn_leg leg;  // to switch to
    bool to_end; // of the route, rather than to a point short of it
} pn_choice;

pn_choice pn_choose_leg(const pn_situation *situation);

#endif
