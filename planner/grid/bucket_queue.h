// The open list of A* on a grid, as a bucket queue with no heap.
//
// A move increases the estimate f = g + h by one of only a few amounts, and cells are expanded in
// order of f. So cells with the same increase are pushed in sorted order, and the minimum is at the
// head of one of a few FIFO buckets. Cells that tie for the minimum are kept on a stack, so the
// search continues from the latest one, towards the goal.
#ifndef PN_PLANNER_GRID_BUCKET_QUEUE_H
#define PN_PLANNER_GRID_BUCKET_QUEUE_H

#include "planner/grid/cost.h"

// The increases are 0, 2 - √2, 2√2 - 2, 1, √2, 2 and 2√2 cell widths. This shift divides by about
// 0.3 cell widths, which gives each increase its own bucket.
#define PN_BUCKET_SHIFT 26
#define PN_BUCKETS (((2 * PN_DIAGONAL_COST) >> PN_BUCKET_SHIFT) + 1)

typedef struct pn_bucket_entry {
    pn_cost estimate;
    pn_cell cell;
} pn_bucket_entry;

typedef struct pn_bucket {
    PN_ARRAY(pn_bucket_entry) entries;
    size_t head;
} pn_bucket;

// Initialize to zero.
typedef struct pn_bucket_queue {
    pn_cost best;                 // the estimate of the cells being expanded
    pn_bucket bucket[PN_BUCKETS]; // the first is the stack
} pn_bucket_queue;

void pn_bucket_queue_free(pn_bucket_queue *queue);
void pn_bucket_queue_restart(pn_bucket_queue *queue, pn_cost best);

// Moves the cells with the next best estimate onto the empty stack. False if memory ran out.
bool pn_bucket_queue_advance(pn_bucket_queue *queue);

// The estimate must be `best` plus one of the increases above. False if memory ran out.
static inline bool pn_bucket_queue_push(pn_bucket_queue *queue, pn_cell cell, pn_cost estimate)
{
    pn_bucket *bucket = &queue->bucket[(estimate - queue->best) >> PN_BUCKET_SHIFT];
    return PN_PUSH(bucket->entries, (pn_bucket_entry){estimate, cell});
}

// False if the stack is empty.
static inline bool pn_bucket_queue_pop(pn_bucket_queue *queue, pn_cell *cell)
{
    pn_bucket *stack = &queue->bucket[0];
    if (stack->entries.count == 0)
        return false;
    *cell = stack->entries.items[--stack->entries.count].cell;
    return true;
}

#endif
