// Motion at one speed along waypoints: that of a moving obstacle or a moving goal.
#ifndef PN_SCENES_PATROL_H
#define PN_SCENES_PATROL_H

#include "base/array.h"
#include "base/vec.h"

// What follows the last waypoint.
typedef enum pn_repeat {
    PN_ONCE,   // it stays there
    PN_LOOP,   // it goes on to the first
    PN_BOUNCE, // it goes back the way that it came
} pn_repeat;

typedef struct pn_patrol {
    PN_ARRAY(pn_vec) points; // one for a thing that stands still
    double speed;
    double delay; // seconds at the first waypoint
    pn_repeat repeat;
} pn_patrol;

typedef struct pn_passage {
    pn_vec at, velocity;
    double until; // the time at which the velocity next changes
} pn_passage;

pn_passage pn_patrol_at(const pn_patrol *patrol, double time);

#endif
