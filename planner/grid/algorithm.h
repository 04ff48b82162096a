// The operations that each algorithm implements for grid.h.
#ifndef PN_PLANNER_GRID_ALGORITHM_H
#define PN_PLANNER_GRID_ALGORITHM_H

#include "planner/grid/types.h"

typedef struct pn_grid_ops {
    size_t state_size;

    // The state starts zeroed, and `release` is called even if this fails. The grid and the options
    // outlive the state. False if memory ran out.
    bool (*prepare)(void *state, const pn_bitgrid *open, const pn_grid_options *options);
    void (*release)(void *state);

    // The start and the goal are open, and `path` starts empty, with PN_GRID_NO_PATH. False if
    // memory ran out.
    bool (*plan)(void *state, pn_cell start, pn_cell goal, pn_grid_path *path);
} pn_grid_ops;

const pn_grid_ops *pn_grid_astar_ops(void);
const pn_grid_ops *pn_grid_jps_ops(void);
const pn_grid_ops *pn_grid_random_walk_ops(void);
const pn_grid_ops *pn_grid_backtrack_ops(void);

#endif
