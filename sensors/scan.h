// One ping of the sonar ring, or one sweep of the lidar.
#ifndef PN_SENSORS_SCAN_H
#define PN_SENSORS_SCAN_H

#include "base/vec.h"
#include "pronav/pronav.h"

#define PN_SENSORS (PN_SENSOR_LIDAR + 1)

typedef struct pn_beam {
    double angle;       // of its axis, from the robot's heading
    pn_vec right, left; // its edges, as unit vectors in the world
    double reading;     // to the nearest solid point in the cone; the range if there is no echo
} pn_beam;

typedef struct pn_scan {
    double time;
    pn_pose pose;
    int count;      // 0 if the robot has no such sensor
    pn_beam *beams; // counter-clockwise

    // What the robot knows of the sensor.
    double width; // of each cone; 0 for rays
    double range;
    double noise, dropout;
    bool glances; // a ping may glance off a smooth wall, and never return
} pn_scan;

#endif
