// Finds free cells from a noisy sensor. Each cell sums the margins by which consecutive readings
// passed it, and becomes free when noise cannot explain the sum.
#ifndef PN_SENSORS_MAPPING_CUSUM_FILTER_H
#define PN_SENSORS_MAPPING_CUSUM_FILTER_H

#include "sensors/mapping/free_space.h"
#include "sensors/mapping/occupancy_grid.h"
#include "sensors/scan.h"

typedef struct pn_cusum {
    pn_tiles sums;
    pn_free_space *free_space; // scratch
    uint16_t ping;             // a counter that wraps around
} pn_cusum;

bool pn_cusum_init(pn_cusum *cusum, const pn_map *map);
void pn_cusum_free(pn_cusum *cusum);

// The sectors hold the scan's raw readings. This call overwrites them.
void pn_cusum_update(pn_cusum *cusum, pn_map *map, pn_sector *sectors, int count,
                     const pn_scan *scan);

// How many consecutive pings with no return are too many to be explained by dropout.
int pn_no_returns_needed(double dropout);

#endif
