// Plans on a map of land and water. As in the Moving AI benchmarks, a path stays on the terrain on
// which it starts.
#ifndef PN_PLANNER_GRID_TERRAIN_H
#define PN_PLANNER_GRID_TERRAIN_H

#include "planner/grid/grid.h"

// Set the first three members, and the rest to zero. The grids must not change.
typedef struct pn_terrain {
    const pn_bitgrid *land;
    const pn_bitgrid *water; // may have no cells
    pn_grid_options options;
    pn_grid_planner *planners[2]; // for land and for water
} pn_terrain;

bool pn_terrain_prepare(pn_terrain *terrain, pn_error *error);
void pn_terrain_free(pn_terrain *terrain);

// False, with the reason, if an end is neither land nor water.
bool pn_terrain_check_ends(const pn_terrain *terrain, pn_cell start, pn_cell goal, pn_error *error);

// As pn_grid_plan, for ends that have been checked.
bool pn_terrain_plan(pn_terrain *terrain, pn_cell start, pn_cell goal, pn_grid_path *path,
                     pn_error *error);

#endif
