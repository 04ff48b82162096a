// A lidar's rays, bundled into sectors that can stand in for cones. Rays prove nothing of what lies
// between them, so each sector allows for what may.
#ifndef PN_SENSORS_BUNDLES_H
#define PN_SENSORS_BUNDLES_H

#include "sensors/horizon.h"
#include "sensors/scan.h"

// The nearest hit that lies in a bundle, of this sweep or an earlier one.
typedef struct pn_hit {
    pn_vec at;
    double distance; // infinite if there is none
} pn_hit;

typedef struct pn_bundles {
    const pn_scan *scan;
    double spacing; // between two rays
    int gaps;       // between rays: as many as the rays if they close the ring
    int stride;     // gaps to a bundle
    int count;
    pn_hit *hits, *earlier; // for each bundle; and scratch
    double time;            // of the last sweep
} pn_bundles;

bool pn_bundles_init(pn_bundles *bundles, const pn_scan *scan);
void pn_bundles_free(pn_bundles *bundles);

// Fills a sector for each bundle from the latest sweep. Earlier hits may have moved at `speed`.
void pn_bundles_read(pn_bundles *bundles, double speed, pn_sector *sectors);

#endif
