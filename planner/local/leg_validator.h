// Keeps an eye on the leg being flown, to tell when the map has come to show it blocked.
#ifndef PN_PLANNER_LOCAL_LEG_VALIDATOR_H
#define PN_PLANNER_LOCAL_LEG_VALIDATOR_H

#include "kinematics/flow.h"
#include "planner/global/costmap.h"

typedef struct pn_accepted_point {
    pn_vec at;
    double odometer; // as the robot gets there
    int toll;        // when the leg was chosen
} pn_accepted_point;

typedef struct pn_leg_validator {
    pn_leg leg;
    pn_walk walk;      // to the last point noted
    double start, end; // odometer readings
    PN_ARRAY(pn_accepted_point) points;
    size_t passed;
} pn_leg_validator;

// Notes the tolls on the next `length` of the leg as ones that the robot has accepted.
void pn_validator_accept(pn_leg_validator *watch, pn_costmap *tolls, const pn_leg *leg,
                         const pn_motion *motion, double length);

// How much dearer, in metres, the next `length` of the leg has become. Infinite if it is shut.
double pn_validator_cost_rise(pn_leg_validator *watch, pn_costmap *tolls, double odometer,
                              double length);

#endif
