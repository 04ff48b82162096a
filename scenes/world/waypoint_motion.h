// Motion at constant speed along waypoints, for a moving obstacle or a moving goal.
#ifndef PN_SCENES_WORLD_WAYPOINT_MOTION_H
#define PN_SCENES_WORLD_WAYPOINT_MOTION_H

#include "base/array.h"
#include "base/vec.h"

// What happens after the last waypoint.
typedef enum pn_repeat {
    PN_ONCE,   // it stays there
    PN_LOOP,   // it goes on to the first
    PN_BOUNCE, // it retraces its path
} pn_repeat;

typedef struct pn_waypoint_motion {
    PN_ARRAY(pn_vec) points; // a single point if it does not move
    double speed;
    double delay; // seconds at the first waypoint
    pn_repeat repeat;
} pn_waypoint_motion;

typedef struct pn_motion_sample {
    pn_vec at, velocity;
    double until; // the time at which the velocity next changes
} pn_motion_sample;

pn_motion_sample pn_waypoint_motion_at(const pn_waypoint_motion *motion, double time);

#endif
