// Casts a lidar's rays one surface at a time: each surface is tested only against the rays within
// the angle that it subtends. With few surfaces this is faster than a BVH query for each ray, and
// the readings are the same.
#ifndef PN_SENSORS_SIMULATION_RAY_FAN_H
#define PN_SENSORS_SIMULATION_RAY_FAN_H

#include "base/cone.h"
#include "sensors/scan.h"

// Shortens the reading of each ray that hits a surface. The rays must share their apex, and be
// evenly spaced.
void pn_ray_fan_cast(pn_scan *scan, const pn_capsule *surfaces, size_t count);

#endif
