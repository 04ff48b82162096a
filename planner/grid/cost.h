// Path lengths as integers, so that the searches add and compare them exactly.
#ifndef PN_PLANNER_GRID_COST_H
#define PN_PLANNER_GRID_COST_H

#include "planner/grid/types.h"

#include <stdlib.h>

typedef int64_t pn_cost;

// Their ratio is a convergent of the square root of 2: two paths compare as their true lengths do
// unless one has 200 million more diagonals than the other.
#define PN_STRAIGHT_COST INT64_C(225058681)
#define PN_DIAGONAL_COST INT64_C(318281039)

static inline pn_cost pn_move_cost(pn_move move)
{
    return pn_is_diagonal(move) ? PN_DIAGONAL_COST : PN_STRAIGHT_COST;
}

// A distance function: the cost per cell along the longer axis and along the shorter axis.
typedef struct pn_metric {
    pn_cost longer, shorter;
} pn_metric;

// The length of a shortest path where nothing is in the way: octile or Manhattan.
static inline pn_metric pn_free_space_metric(bool diagonals)
{
    return (pn_metric){PN_STRAIGHT_COST,
                       diagonals ? PN_DIAGONAL_COST - PN_STRAIGHT_COST : PN_STRAIGHT_COST};
}

static inline pn_cost pn_metric_between(pn_metric metric, pn_cell a, pn_cell b)
{
    int across = abs(a.x - b.x);
    int down = abs(a.y - b.y);
    int shorter = across < down ? across : down;
    return metric.longer * (across + down - shorter) + metric.shorter * shorter;
}

static inline void pn_trace_expansion(const pn_grid_options *options, pn_cell cell, pn_cost cost,
                                      pn_cost heuristic)
{
    pn_grid_event event = {.action = PN_GRID_EXPAND,
                           .cell = cell,
                           .cost = (double)cost / (double)PN_STRAIGHT_COST,
                           .heuristic = (double)heuristic / (double)PN_STRAIGHT_COST};
    options->trace(options->context, &event);
}

#endif
