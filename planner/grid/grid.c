#include "planner/grid/grid.h"

#include "base/error.h"
#include "planner/grid/algorithm.h"

#include <stdlib.h>

// 32768 cells a side. The searches index the cells of the padded grid with 32 bits.
#define MAX_CELLS ((size_t)1 << 30)

// Enough to cross a room of some 50 cells a side, and few enough to print.
#define DEFAULT_MAX_STEPS 10000

static const struct {
    const char *name;
    const pn_grid_ops *(*ops)(void);
    bool is_search;
} ALGORITHMS[PN_GRID_ALGORITHMS] = {
    [PN_GRID_ASTAR] = {"astar", pn_grid_astar_ops, true},
    [PN_GRID_DIJKSTRA] = {"dijkstra", pn_grid_astar_ops, true},
    [PN_GRID_JPS] = {"jps", pn_grid_jps_ops, true},
    [PN_GRID_RANDOM] = {"random", pn_grid_random_walk_ops, false},
    [PN_GRID_BACKTRACK_NAIVE] = {"backtrack-naive", pn_grid_backtrack_ops, false},
    [PN_GRID_BACKTRACK] = {"backtrack", pn_grid_backtrack_ops, false},
};

struct pn_grid_planner {
    const pn_bitgrid *open;
    pn_grid_options options;
    const pn_grid_ops *ops;
    max_align_t state[];
};

const char *pn_grid_algorithm_name(pn_grid_algorithm algorithm)
{
    return ALGORITHMS[algorithm].name;
}

bool pn_grid_is_search(pn_grid_algorithm algorithm)
{
    return ALGORITHMS[algorithm].is_search;
}

pn_grid_options pn_grid_defaults(void)
{
    return (pn_grid_options){.algorithm = PN_GRID_ASTAR,
                             .diagonals = true,
                             .seed = 1,
                             .max_steps = DEFAULT_MAX_STEPS,
                             .compass = PN_UP};
}

pn_grid_planner *pn_grid_planner_create(const pn_bitgrid *open, const pn_grid_options *options,
                                        pn_error *error)
{
    if (pn_cell_count(open) > MAX_CELLS) {
        pn_fail(error, "a grid of %d by %d cells is too large to plan on (the limit is %zu cells)",
                open->width, open->height, MAX_CELLS);
        return NULL;
    }
    const pn_grid_ops *ops = ALGORITHMS[options->algorithm].ops();
    pn_grid_planner *planner = calloc(1, sizeof *planner + ops->state_size);
    if (planner) {
        planner->open = open;
        planner->options = *options;
        planner->ops = ops;
        if (ops->prepare(planner->state, open, &planner->options))
            return planner;
    }
    pn_grid_planner_free(planner);
    pn_fail_memory(error);
    return NULL;
}

void pn_grid_planner_free(pn_grid_planner *planner)
{
    if (planner)
        planner->ops->release(planner->state);
    free(planner);
}

bool pn_grid_check_end(const pn_bitgrid *open, const char *name, pn_cell cell, pn_error *error)
{
    if (!pn_bitgrid_holds(open, cell.x, cell.y))
        return pn_fail(error, "the %s %d,%d is outside the map, whose cells run from 0,0 to %d,%d",
                       name, cell.x, cell.y, open->width - 1, open->height - 1);
    if (!pn_cell_is_set(open, cell))
        return pn_fail(error,
                       "the %s %d,%d is on an obstacle (cells are column,row from 0,0 at the top "
                       "left)",
                       name, cell.x, cell.y);
    return true;
}

bool pn_grid_plan(pn_grid_planner *planner, pn_cell start, pn_cell goal, pn_grid_path *path,
                  pn_error *error)
{
    if (!pn_grid_check_end(planner->open, "start", start, error) ||
        !pn_grid_check_end(planner->open, "goal", goal, error))
        return false;
    *path = (pn_grid_path){.outcome = PN_GRID_NO_PATH, .moves = path->moves};
    path->moves.count = 0;
    return planner->ops->plan(planner->state, start, goal, path) || pn_fail_memory(error);
}
