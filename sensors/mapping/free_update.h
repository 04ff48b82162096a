// Visits the map's cells that lie wholly inside a horizon, a row at a time.
#ifndef PN_SENSORS_MAPPING_FREE_UPDATE_H
#define PN_SENSORS_MAPPING_FREE_UPDATE_H

#include "sensors/mapping/free_space.h"
#include "sensors/mapping/occupancy_grid.h"

typedef struct pn_free_update {
    pn_map *map;
    double beyond; // how far past each wedge's reach to go

    // A cell may be visited more than once, with the reach of each wedge that holds it.
    void (*visit)(const struct pn_free_update *sweep, const pn_span *spans, int count,
                  double reach);
    void *context;
} pn_free_update;

// A sweep that marks its cells free.
pn_free_update pn_freeing_update(pn_map *map);

// Takes only the wedges that are news.
void pn_update_free_space(const pn_free_update *sweep, const pn_free_space *horizon);
void pn_update_disc(const pn_free_update *sweep, pn_disc place);

#endif
