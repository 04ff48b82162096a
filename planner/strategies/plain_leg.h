// The legs of the two strategies that have no tolls: to one point, by the first gain that is clear.
#ifndef PN_PLANNER_STRATEGIES_PLAIN_LEG_H
#define PN_PLANNER_STRATEGIES_PLAIN_LEG_H

#include "planner/state.h"

// The strategy's own test of a place for the robot's centre.
typedef bool pn_place_test(const pn_planner *planner, pn_vec point);

// Whether the next `length` of the leg passes the test.
bool pn_plain_leg_is_clear(const pn_planner *planner, const pn_leg *leg, double length,
                           pn_place_test *is_clear);

// A leg to `target`, whose gain makes it arrive facing `next` as nearly as is clear; failing that a
// turn. The route, for those who watch, becomes these points.
pn_choice pn_plain_leg(pn_planner *planner, pn_vec target, pn_vec next, pn_place_test *is_clear);

#endif
