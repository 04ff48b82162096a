// A* over the tolls: 8-connected, optimal, and never cutting a corner.
//
// A node is a square of four cells, and takes the least of their tolls. That keeps every gap open
// that the cells themselves leave open, for a quarter of the work.
#ifndef PN_PLANNER_SEARCH_H
#define PN_PLANNER_SEARCH_H

#include "planner/tolls.h"

enum {
    // The cost of a step to a node with no toll. 17 / 12 is the square root of 2 within 0.2%.
    PN_STRAIGHT_STEP = 12,
    PN_DIAGONAL_STEP = 17,
    PN_SEARCH_BUCKETS = 2048, // more than any step can raise a node's estimate by
};

typedef struct pn_search_entry {
    int x, y;
    uint32_t next; // in the same bucket; 0 ends it
} pn_search_entry;

typedef struct pn_search {
    pn_tolls *tolls;
    pn_tiles nodes;
    uint16_t serial; // of the present search: nodes left by earlier ones need no clearing
    PN_ARRAY(pn_search_entry) open;
    uint32_t buckets[PN_SEARCH_BUCKETS];
    uint32_t spare; // the first of the entries that have been taken off, for use again
    PN_ARRAY(pn_search_entry) flood;

    // The result.
    PN_ARRAY(pn_vec) path; // the cheapest cell of each node, from the goal back to the start
    uint32_t cost;
    long expanded;
} pn_search;

bool pn_search_init(pn_search *search, pn_tolls *tolls);
void pn_search_free(pn_search *search);

// False if there is no path that costs at most `budget` metres, or if memory ran out.
bool pn_search_run(pn_search *search, pn_vec start, pn_vec goal, double budget);

static inline uint32_t pn_step_cost(int step, int toll)
{
    return (uint32_t)(step + step * toll / PN_TOLL_UNIT);
}

#endif
