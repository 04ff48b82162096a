// A robot's path for the plot, downsampled so that a run of any length fits in the same memory.
#ifndef PN_LOGS_PLOT_TRAIL_H
#define PN_LOGS_PLOT_TRAIL_H

#include "base/array.h"
#include "base/vec.h"
#include "pronav/pronav.h"

#include <stdint.h>

enum {
    PN_TRAIL_CAPACITY = 16384 // points: far more than a picture can tell apart
};

typedef struct pn_trail_point {
    pn_vec at;
    pn_mode mode;    // from here to the next point
    bool is_switch;  // a transition took place here
    bool is_reverse; // from here to the next point
    double heading;
} pn_trail_point;

// Starts zeroed. Release it with free(trail.points.items).
typedef struct pn_trail {
    PN_ARRAY(pn_trail_point) points;
    uint64_t samples;  // the number of points so far that are not switches
    int halvings;      // of those, one in 2 to this power is kept
    bool is_reverse;   // the robot's latest motion was backwards
    bool has_reversed; // at any time
    bool exhausted;    // memory ran out
} pn_trail;

// The first point stays, and so do the switches unless they are too many to draw.
void pn_trail_add(pn_trail *trail, pn_trail_point point);

void pn_trail_add_state(pn_trail *trail, const pn_state *state);
void pn_trail_add_switch(pn_trail *trail, const pn_transition *transition);

#endif
