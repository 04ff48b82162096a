// The free space that pings from one spot have proved: a star of wedges, exact and with no grid.
#ifndef PN_SENSORS_HORIZON_H
#define PN_SENSORS_HORIZON_H

#include "sensors/scan.h"

enum {
    PN_MAX_WEDGES = 4 * PN_MAX_BEAMS
};

// The directions from this edge counter-clockwise to the next wedge's.
typedef struct pn_wedge {
    double angle; // of the edge, in (-pi, pi]
    pn_vec edge;
    double reach; // 0 where no cone has looked
} pn_wedge;

typedef struct pn_horizon {
    pn_vec centre;
    double least_reach;
    int pings;
    int count;
    pn_wedge wedges[PN_MAX_WEDGES]; // by angle
} pn_horizon;

void pn_horizon_clear(pn_horizon *horizon, pn_vec centre);

// Adds a ping from the horizon's centre.
void pn_horizon_add(pn_horizon *horizon, const pn_scan *scan);

// The radius of the largest disc about the point that is proved free.
double pn_horizon_depth(const pn_horizon *horizon, pn_vec point);

#endif
