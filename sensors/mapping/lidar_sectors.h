// A lidar's rays, bundled into sectors that can stand in for cones. Rays prove nothing of what lies
// between them, so each sector allows for what may.
#ifndef PN_SENSORS_MAPPING_LIDAR_SECTORS_H
#define PN_SENSORS_MAPPING_LIDAR_SECTORS_H

#include "sensors/mapping/free_space.h"
#include "sensors/scan.h"

// The nearest hit that lies in a bundle, of this sweep or an earlier one.
typedef struct pn_hit {
    pn_vec at;
    double distance; // infinite if there is none
} pn_hit;

typedef struct pn_lidar_sectors {
    const pn_scan *scan;
    double spacing; // between two rays
    int gaps;       // between rays: as many as the rays if they close the ring
    int stride;     // gaps to a bundle
    int count;
    pn_hit *hits, *earlier; // for each bundle; and scratch
    double time;            // of the last sweep
} pn_lidar_sectors;

bool pn_lidar_sectors_init(pn_lidar_sectors *bundles, const pn_scan *scan);
void pn_lidar_sectors_free(pn_lidar_sectors *bundles);

// Fills a sector for each bundle from the latest sweep. Earlier hits may have moved at `speed`.
void pn_lidar_sectors_read(pn_lidar_sectors *bundles, double speed, pn_sector *sectors);

#endif
