// The exhaustive check of the robot that senses one cell ahead.
//
// The robot is deterministic once its start and its compass direction are chosen. So one run for
// each such pair, to its end or once around its loop, visits every reachable state.
#ifndef PN_VERIFY_GRID_CHECK_H
#define PN_VERIFY_GRID_CHECK_H

#include "planner/grid/grid.h"

typedef enum pn_grid_property {
    PN_OFF_OBSTACLES,
    PN_INSIDE_GRID,
    PN_ARRIVES,
    PN_GRID_PROPERTIES,
} pn_grid_property;

// Such as "inside_grid", which also names its claim in the Promela model.
const char *pn_grid_property_name(pn_grid_property property);
// Such as "the robot never leaves the grid".
const char *pn_grid_property_text(pn_grid_property property);

// The properties are claimed for each of the starts, with each compass direction.
typedef struct pn_grid_claim {
    const pn_bitgrid *open;
    pn_grid_algorithm robot; // PN_GRID_BACKTRACK or PN_GRID_BACKTRACK_NAIVE
    pn_cell goal;
    PN_ARRAY(pn_cell) starts;
} pn_grid_claim;

// Lists every cell that has a route to the goal, nearest first and so the goal itself first of all.
// The goal must be open, and the list empty.
bool pn_grid_find_starts(pn_grid_claim *claim, pn_error *error);

// The runs that break one property, and the shortest of them.
typedef struct pn_grid_breach {
    size_t runs;
    pn_cell start;
    pn_move compass;
    pn_grid_path path; // cut off at the first cell that is solid or outside the grid
} pn_grid_breach;

typedef struct pn_grid_verdict {
    size_t runs;
    size_t most_moves; // in any one run
    pn_grid_breach breaches[PN_GRID_PROPERTIES];
} pn_grid_verdict;

typedef void pn_grid_progress_fn(void *context, size_t runs_done);

// The robot senses the grid `sensed`, and its moves are checked on the claim's grid. The two differ
// only when a test injects a fault. `progress` may be NULL. Free the verdict whether or not this
// succeeds.
bool pn_grid_check(const pn_grid_claim *claim, const pn_bitgrid *sensed,
                   pn_grid_progress_fn *progress, void *context, pn_grid_verdict *verdict,
                   pn_error *error);
void pn_grid_verdict_free(pn_grid_verdict *verdict);

#endif
