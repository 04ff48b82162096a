// The open list of A* on a grid, with no heap.
//
// A move raises the estimate (cost so far plus heuristic) by one of only a few amounts, and cells
// are expanded in order of their estimates. So those that got the same rise are queued in order
// already, and the best of all is at the head of one of a few first-in, first-out lanes. Cells that
// tie for best wait on a stack, which sends the search on from the latest, towards the goal.
#ifndef PN_PLANNER_GRID_BUCKET_QUEUE_H
#define PN_PLANNER_GRID_BUCKET_QUEUE_H

#include "planner/grid/cost.h"

// The rises are 0, 2 - √2, 2√2 - 2, 1, √2, 2 and 2√2 cell widths. This shift, a division by 0.3 of
// a width, gives each its own lane.
#define PN_BUCKET_SHIFT 26
#define PN_SIMD_WIDTH (((2 * PN_DIAGONAL_COST) >> PN_BUCKET_SHIFT) + 1)

typedef struct pn_queued {
    pn_cost estimate;
    pn_cell cell;
} pn_queued;

typedef struct pn_bucket {
    PN_ARRAY(pn_queued) queue;
    size_t head;
} pn_bucket;

// Starts zeroed.
typedef struct pn_bucket_queue {
    pn_cost best;                  // the estimate of the cells being expanded
    pn_bucket lane[PN_SIMD_WIDTH]; // the first is the stack
} pn_bucket_queue;

void pn_bucket_queue_free(pn_bucket_queue *lanes);
void pn_bucket_queue_restart(pn_bucket_queue *lanes, pn_cost best);

// Moves the cells with the next best estimate onto the empty stack. False if memory ran out.
bool pn_bucket_queue_advance(pn_bucket_queue *lanes);

// The estimate must be the best plus one of the rises. False if memory ran out.
static inline bool pn_bucket_queue_push(pn_bucket_queue *lanes, pn_cell cell, pn_cost estimate)
{
    pn_bucket *lane = &lanes->lane[(estimate - lanes->best) >> PN_BUCKET_SHIFT];
    return PN_PUSH(lane->queue, (pn_queued){estimate, cell});
}

// False if the stack is empty.
static inline bool pn_bucket_queue_pop(pn_bucket_queue *lanes, pn_cell *cell)
{
    pn_bucket *stack = &lanes->lane[0];
    if (stack->queue.count == 0)
        return false;
    *cell = stack->queue.items[--stack->queue.count].cell;
    return true;
}

#endif
