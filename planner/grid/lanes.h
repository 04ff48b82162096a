// The open list of A* on a grid, with no heap.
//
// A move raises the estimate (cost so far plus heuristic) by one of only a few amounts, and cells
// are expanded in order of their estimates. So those that got the same rise are queued in order
// already, and the best of all is at the head of one of a few first-in, first-out lanes. Cells that
// tie for best wait on a stack, which sends the search on from the latest, towards the goal.
#ifndef PN_PLANNER_GRID_LANES_H
#define PN_PLANNER_GRID_LANES_H

#include "planner/grid/cost.h"

// The rises are 0, 2 - √2, 2√2 - 2, 1, √2, 2 and 2√2 cell widths. This shift, a division by 0.3 of
// a width, gives each its own lane.
#define PN_LANE_SHIFT 26
#define PN_LANES (((2 * PN_DIAGONAL_COST) >> PN_LANE_SHIFT) + 1)

typedef struct pn_queued {
    pn_cost estimate;
    pn_cell cell;
} pn_queued;

typedef struct pn_lane {
    PN_ARRAY(pn_queued) queue;
    size_t head;
} pn_lane;

// Starts zeroed.
typedef struct pn_lanes {
    pn_cost best;           // the estimate of the cells being expanded
    pn_lane lane[PN_LANES]; // the first is the stack
} pn_lanes;

void pn_lanes_free(pn_lanes *lanes);
void pn_lanes_restart(pn_lanes *lanes, pn_cost best);

// Moves the cells with the next best estimate onto the empty stack. False if memory ran out.
bool pn_lanes_advance(pn_lanes *lanes);

// The estimate must be the best plus one of the rises. False if memory ran out.
static inline bool pn_lanes_push(pn_lanes *lanes, pn_cell cell, pn_cost estimate)
{
    pn_lane *lane = &lanes->lane[(estimate - lanes->best) >> PN_LANE_SHIFT];
    return PN_PUSH(lane->queue, (pn_queued){estimate, cell});
}

// False if the stack is empty.
static inline bool pn_lanes_pop(pn_lanes *lanes, pn_cell *cell)
{
    pn_lane *stack = &lanes->lane[0];
    if (stack->queue.count == 0)
        return false;
    *cell = stack->queue.items[--stack->queue.count].cell;
    return true;
}

#endif
