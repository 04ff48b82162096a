// One ping of the whole sonar ring.
#ifndef PN_SENSORS_SCAN_H
#define PN_SENSORS_SCAN_H

#include "base/vec.h"

enum {
    PN_MAX_BEAMS = 360
};

typedef struct pn_beam {
    double angle;       // of its axis, from the robot's heading
    pn_vec right, left; // its edges, as unit vectors in the world
    double reading;     // to the nearest solid point in the cone; the range if there is no echo
} pn_beam;

typedef struct pn_scan {
    pn_pose pose;
    double width; // of each cone
    double range;
    int count;
    pn_beam beams[PN_MAX_BEAMS]; // counter-clockwise
} pn_scan;

#endif
