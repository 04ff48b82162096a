// Groups a lidar's rays into sectors that are used like sonar cones. Rays do not observe the space
// between them, so each sector's reach is shortened by a margin.
#ifndef PN_SENSORS_MAPPING_LIDAR_SECTORS_H
#define PN_SENSORS_MAPPING_LIDAR_SECTORS_H

#include "sensors/mapping/free_space.h"
#include "sensors/scan.h"

// The nearest hit in a sector, from this scan or an earlier one.
typedef struct pn_hit {
    pn_vec at;
    double distance; // infinite if there is none
} pn_hit;

typedef struct pn_lidar_sectors {
    const pn_scan *scan;
    double spacing; // between two rays
    int gaps;       // between rays: as many as the rays in a full circle
    int stride;     // gaps per sector
    int count;
    pn_hit *hits, *previous_hits; // per sector; the second is scratch space
    double time;                  // of the last scan
} pn_lidar_sectors;

bool pn_lidar_sectors_init(pn_lidar_sectors *lidar, const pn_scan *scan);
void pn_lidar_sectors_free(pn_lidar_sectors *lidar);

// Fills `sectors` from the latest scan. Earlier hits may have moved at `speed`.
void pn_lidar_sectors_read(pn_lidar_sectors *lidar, double speed, pn_sector *sectors);

#endif
