// What a robot has in mind, for the logs and the viewer. All is current until the next step.
#ifndef PN_COORDINATOR_INSPECT_H
#define PN_COORDINATOR_INSPECT_H

#include "pronav/pronav.h"
#include "sensors/map.h"
#include "sensors/scan.h"

const pn_scenario *pn_sim_scenario(const pn_sim *sim);
const pn_map *pn_sim_map(const pn_sim *sim, int robot);

// The latest ping of the sonar, and sweep of the lidar. Each is NULL for a robot with none.
const pn_scan *pn_sim_scan(const pn_sim *sim, int robot);
const pn_scan *pn_sim_lidar_scan(const pn_sim *sim, int robot);

typedef struct pn_route_view {
    const pn_vec *corners; // from where it was planned to the goal
    size_t count;          // 0 while there is none
    int revision;          // changes with the route
} pn_route_view;

pn_route_view pn_sim_route(const pn_sim *sim, int robot);

#endif
