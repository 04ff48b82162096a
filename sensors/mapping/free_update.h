// The free part of the inverse sensor model: visits, row by row, the cells that lie entirely inside
// the observed free space.
#ifndef PN_SENSORS_MAPPING_FREE_UPDATE_H
#define PN_SENSORS_MAPPING_FREE_UPDATE_H

#include "sensors/mapping/free_space.h"
#include "sensors/mapping/occupancy_grid.h"

typedef struct pn_free_update {
    pn_map *map;
    double beyond; // how far past each wedge's reach to go

    // A cell may be visited more than once, with the reach of each wedge that holds it.
    void (*visit)(const struct pn_free_update *update, const pn_band *band, double reach);
    void *context;
} pn_free_update;

// An update that marks its cells free.
pn_free_update pn_freeing_update(pn_map *map);

// Visits only the wedges that have `needs_update` set.
void pn_update_free_space(const pn_free_update *update, const pn_free_space *free_space);
void pn_update_disc(const pn_free_update *update, pn_disc place);

// The same for sectors. Those in a row that share an apex are joined, in `scratch`.
void pn_update_sectors(const pn_free_update *update, pn_free_space *scratch,
                       const pn_sector *sectors, int count);

#endif
