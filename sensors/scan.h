// One scan: the readings of the sonar ring or of the lidar at one instant.
#ifndef PN_SENSORS_SCAN_H
#define PN_SENSORS_SCAN_H

#include "base/vec.h"
#include "pronav/pronav.h"

#define PN_SENSORS (PN_SENSOR_LIDAR + 1)

// Radians. A gap between cones below this is a rounding error.
#define PN_NEGLIGIBLE_GAP 1e-6

typedef struct pn_beam {
    double angle;       // of its axis, from the robot's heading
    pn_vec right, left; // its edges, as unit vectors in the world
    double reading;     // distance to the nearest surface; the range if there is no return
} pn_beam;

typedef struct pn_scan {
    double time;
    pn_pose pose;
    int count;      // 0 if the robot has no such sensor
    pn_beam *beams; // counter-clockwise

    // The sensor model that the robot knows.
    double width; // of each cone; 0 for rays
    double range;
    double noise, dropout;
    bool is_specular; // a ping may reflect off a flat wall and give no return
} pn_scan;

#endif
