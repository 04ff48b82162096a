// Things that move, as the planner sees them: the places where the robot would meet one, and the
// speed at which it could still stop first.
#ifndef PN_PLANNER_GLOBAL_TRAFFIC_LAYER_H
#define PN_PLANNER_GLOBAL_TRAFFIC_LAYER_H

#include "kinematics/body.h"
#include "sensors/perception.h"

typedef struct pn_traffic {
    pn_vec robot;
    double radius, speed; // the robot's own, and the speed that it hopes for
    int count;
    struct {
        pn_vec at, velocity;
        pn_vec left; // as the robot sees it; 0 unless it is coming this way
    } things[PN_MAX_TRACKS];
} pn_traffic;

pn_traffic pn_traffic_foresee(const pn_perception *senses, const pn_body *body, pn_vec robot,
                              double time);

// A toll on being at the point at about the time that the robot could get there. That needs no axis
// of time in the search, and still takes the route behind something that crosses.
int pn_traffic_cost(const pn_traffic *traffic, pn_vec point);

// The speed from which the robot comes to rest before anything new ahead of it can reach it.
double pn_traffic_speed_limit(const pn_perception *senses, const pn_body *body, double time,
                              double period);

#endif
