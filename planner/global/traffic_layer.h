// The costmap's layer for moving obstacles: a cost where the robot is predicted to meet one.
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
    } objects[PN_MAX_TRACKS];
} pn_traffic;

pn_traffic pn_traffic_predict(const pn_perception *perception, const pn_body *body, pn_vec robot,
                              double time);

// The cost of being at the point at about the time that the robot could get there. That needs no
// axis of time in the search, and still takes the path behind something that crosses.
int pn_traffic_cost(const pn_traffic *traffic, pn_vec point);

#endif
