// What an algorithm provides to stand behind grid.h.
#ifndef PN_PLANNER_GRID_ALGORITHM_H
#define PN_PLANNER_GRID_ALGORITHM_H

#include "planner/grid/types.h"

typedef struct pn_grid_method {
    size_t state_size;

    // The state starts zeroed, and is released whether or not this succeeds. The grid and the
    // options outlive it. False if memory ran out.
    bool (*prepare)(void *state, const pn_bitgrid *open, const pn_grid_options *options);
    void (*release)(void *state);

    // Both ends are open, and the path comes empty, as PN_GRID_NO_PATH. False if memory ran out.
    bool (*plan)(void *state, pn_cell start, pn_cell goal, pn_grid_path *path);
} pn_grid_method;

const pn_grid_method *pn_grid_astar_method(void);
const pn_grid_method *pn_grid_jps_method(void);
const pn_grid_method *pn_grid_random_walk_method(void);
const pn_grid_method *pn_grid_backtrack_method(void);

#endif
