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
    pn_vec apex;        // where it starts, in the world
    pn_vec mount;       // the same, in the robot's frame
} pn_beam;

typedef struct pn_scan {
    double time;
    pn_pose pose;   // of the robot
    int count;      // 0 if the robot has no such sensor
    pn_beam *beams; // counter-clockwise

    // The sensor model that the robot knows.
    double width; // of each cone; 0 for rays
    double range;
    double min_range; // a surface that is nearer gives this reading
    bool has_one_apex;
    double noise, dropout;
    bool is_specular; // a ping may reflect off a flat wall and give no return
} pn_scan;

// Where the first beam starts, and every other if the scan has one apex.
static inline pn_vec pn_scan_origin(const pn_scan *scan)
{
    return scan->beams[0].apex;
}

// The angle between two neighbouring rays of a lidar.
static inline double pn_ray_spacing(const pn_scan *scan)
{
    return scan->beams[1].angle - scan->beams[0].angle;
}

// Whether the reading gives the distance to a surface: it is within both limits of the range.
static inline bool pn_has_echo(const pn_scan *scan, const pn_beam *beam)
{
    return beam->reading < scan->range && (beam->reading > scan->min_range || scan->min_range == 0);
}

// How far the beam is free. A reading of the least range could be of anything nearer.
static inline double pn_free_range(const pn_scan *scan, const pn_beam *beam)
{
    return beam->reading > scan->min_range ? beam->reading : 0;
}

#endif
