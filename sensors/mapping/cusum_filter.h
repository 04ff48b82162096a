// Free evidence from a sensor that errs. No one reading frees a cell by a hair: the cell adds up by
// how much consecutive readings have cleared it, and is free once chance cannot explain the sum.
#ifndef PN_SENSORS_MAPPING_CUSUM_FILTER_H
#define PN_SENSORS_MAPPING_CUSUM_FILTER_H

#include "sensors/mapping/free_space.h"
#include "sensors/mapping/occupancy_grid.h"
#include "sensors/scan.h"

typedef struct pn_cusum {
    pn_tiles tallies;
    pn_free_space *horizon; // scratch
    uint16_t ping;          // counts, and wraps
} pn_cusum;

bool pn_cusum_init(pn_cusum *evidence, const pn_map *map);
void pn_cusum_free(pn_cusum *evidence);

// The sectors hold the scan's readings as they came, and are spoilt.
void pn_cusum_update(pn_cusum *evidence, pn_map *map, pn_sector *sectors, int count,
                     const pn_scan *scan);

// How many times in a row a beam must be silent before lost echoes cannot explain it.
int pn_silences_needed(double dropout);

#endif
