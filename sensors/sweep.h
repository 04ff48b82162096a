// Visits the map's cells that lie wholly inside a horizon, a row at a time.
#ifndef PN_SENSORS_SWEEP_H
#define PN_SENSORS_SWEEP_H

#include "sensors/horizon.h"
#include "sensors/map.h"

typedef struct pn_sweep {
    pn_map *map;
    double beyond; // how far past each wedge's reach to go

    // A cell may be visited more than once, with the reach of each wedge that holds it.
    void (*visit)(const struct pn_sweep *sweep, const pn_span *spans, int count, double reach);
    void *context;
} pn_sweep;

// A sweep that marks its cells free.
pn_sweep pn_proving_sweep(pn_map *map);

// Takes only the wedges that are news.
void pn_sweep_horizon(const pn_sweep *sweep, const pn_horizon *horizon);
void pn_sweep_disc(const pn_sweep *sweep, pn_disc place);

#endif
