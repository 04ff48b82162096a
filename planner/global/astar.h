// A* over the costmap (Hart, Nilsson and Raphael, 1968): 8-connected, optimal, and never cutting a
// corner. The open list is a bucket queue (Dial, 1969).
//
// A node is a square of four cells, and takes the least of their costs. That keeps every gap open
// that the cells themselves leave open, for a quarter of the work.
//
// A search that has grown long may take each further tile that has no costs as one large node, as
// on a quadtree of two levels (Kambhampati and Davis, 1986). It still finds a path if there is one.
#ifndef PN_PLANNER_GLOBAL_ASTAR_H
#define PN_PLANNER_GLOBAL_ASTAR_H

#include "planner/global/costmap.h"

enum {
    // The cost of a step to a node with no cost. 17 / 12 is the square root of 2 within 0.2%.
    PN_STRAIGHT_STEP = 12,
    PN_DIAGONAL_STEP = 17,
    PN_ASTAR_BUCKETS = 2048, // more than any step can raise a node's estimate by
};

typedef struct pn_astar_entry {
    int x, y;
    uint32_t next; // in the same bucket; 0 ends it
} pn_astar_entry;

typedef struct pn_astar {
    pn_costmap *costmap;
    pn_tiles nodes;
    pn_tiles large_nodes; // one for each tile of `nodes`
    bool may_coarsen;
    uint16_t serial; // of the present search: nodes left by earlier ones need no clearing
    PN_ARRAY(pn_astar_entry) open;
    uint32_t buckets[PN_ASTAR_BUCKETS];
    uint32_t spare; // the first of the entries that have been taken off, for use again
    PN_ARRAY(pn_astar_entry) flood;
    uint32_t estimate; // of the last node that was taken off
    int goal_x, goal_y;

    // The result.
    PN_ARRAY(pn_vec) path; // the cheapest cell of each node, from the goal back to the start
    uint32_t cost;
    long expanded;
} pn_astar;

bool pn_astar_init(pn_astar *search, pn_costmap *costmap);
void pn_astar_free(pn_astar *search);

// False if there is no path that costs at most `budget` metres, or if memory ran out.
bool pn_astar_run(pn_astar *search, pn_vec start, pn_vec goal, double budget);

// The same with no budget, and with large nodes. Its path may be longer by a few tiles, but a long
// detour takes far less time and memory.
bool pn_astar_run_coarsely(pn_astar *search, pn_vec start, pn_vec goal);

// After a pn_astar_run that succeeded: the cost in metres from its start to the point. The search
// goes on as far as needed. Infinite if the point is lethal, or is found to cost more than `most`.
double pn_astar_cost_from_start(pn_astar *search, pn_vec point, double most);

static inline uint32_t pn_step_cost(int step, int cost)
{
    return (uint32_t)(step + step * cost / PN_COST_UNIT);
}

#endif
