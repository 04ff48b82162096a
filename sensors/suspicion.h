// Echo evidence: marks the cells on the arc that an echo came from.
#ifndef PN_SENSORS_SUSPICION_H
#define PN_SENSORS_SUSPICION_H

#include "sensors/map.h"
#include "sensors/scan.h"

// The fewer of an arc's cells are still unproved, the more each of them is suspected. An arc with
// at most `likely_length` unproved is likely; a single cell is solid.
void pn_suspect_echoes(pn_map *map, const pn_scan *scan, double likely_length);

// Marks as solid every cell that a surface passes through: a map that is known beforehand.
void pn_mark_surface(pn_map *map, const pn_capsule *surface);

#endif
