// Keeps an eye on the leg being flown, to tell when the map has come to show it blocked.
#ifndef PN_PLANNER_WATCH_H
#define PN_PLANNER_WATCH_H

#include "kinematics/flow.h"
#include "planner/tolls.h"

typedef struct pn_watched_point {
    pn_vec at;
    double odometer; // as the robot gets there
    int toll;        // when the leg was chosen
} pn_watched_point;

typedef struct pn_watch {
    pn_leg leg;
    pn_walk walk;      // to the last point noted
    double start, end; // odometer readings
    PN_ARRAY(pn_watched_point) points;
    size_t passed;
} pn_watch;

// Notes the tolls on the next `length` of the leg as ones that the robot has accepted.
void pn_watch_leg(pn_watch *watch, pn_tolls *tolls, const pn_leg *leg, const pn_motion *motion,
                  double length);

// How much dearer, in metres, the next `length` of the leg has become. Infinite if it is shut.
double pn_watch_rise(pn_watch *watch, pn_tolls *tolls, double odometer, double length);

#endif
