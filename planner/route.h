// A route to the goal, as straight runs between corners, and the stations along it that may serve
// as intermediate goals.
#ifndef PN_PLANNER_ROUTE_H
#define PN_PLANNER_ROUTE_H

#include "planner/search.h"

typedef struct pn_route {
    PN_ARRAY(pn_vec) corners; // from the robot to the goal; none if there is no route
    PN_ARRAY(double) costs;   // scratch
    int revision;
} pn_route;

void pn_route_free(pn_route *route);

// Searches, then pulls the path taut. False if there is none.
bool pn_route_plan(pn_route *route, pn_search *search, pn_vec start, pn_vec goal);

// Searches only as far as the point `along` the present route, and keeps the rest. False, with the
// route as it was, if that is its end or costs more than `budget` to reach.
bool pn_route_mend(pn_route *route, pn_search *search, pn_vec start, double along, double budget);

// The point this far along the route, or its end.
pn_vec pn_route_point(const pn_route *route, double along);

typedef struct pn_station {
    pn_vec at;
    double along;  // from the route's start
    double cost;   // likewise
    size_t corner; // the next
    bool is_last;
} pn_station;

pn_station pn_first_station(const pn_route *route);

// Moves on by about `gap`, to a corner if one is near there.
void pn_next_station(pn_station *station, const pn_route *route, pn_tolls *tolls, double gap);

#endif
