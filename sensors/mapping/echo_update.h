// Echo evidence: marks the cells on the arc that an echo came from.
#ifndef PN_SENSORS_MAPPING_ECHO_UPDATE_H
#define PN_SENSORS_MAPPING_ECHO_UPDATE_H

#include "sensors/mapping/occupancy_grid.h"
#include "sensors/scan.h"

// The fewer of an arc's cells are still unproved, the more each of them is suspected. Returns true,
// and marks nothing, if all had been proved free: the echo came from something new.
// `radius` is the robot's.
bool pn_mark_echo(pn_map *map, const pn_scan *scan, const pn_beam *beam, double radius);

// Marks the arc of such a new thing. It is never solid, since it may leave again.
void pn_mark_dynamic_echo(pn_map *map, const pn_scan *scan, const pn_beam *beam, double radius);

// Marks as solid every cell that a surface passes through: a map that is known beforehand.
void pn_mark_surface(pn_map *map, const pn_capsule *surface);

#endif
