// Hybrid A* (Dolgov, Thrun, Montemerlo and Diebel, 2010): a search over position and heading. Each
// node is an exact pose, and only the first to arrive in a cell of that space is expanded.
//
// The heuristic is the cost for a disc, from a grid search that starts at the target and is resumed
// when needed (Silver, 2005). It is weighted, so the path is good but not always the cheapest. The
// cost of an arc is measured only when its node is next in line.
#ifndef PN_PLANNER_GLOBAL_HYBRID_ASTAR_H
#define PN_PLANNER_GLOBAL_HYBRID_ASTAR_H

#include "base/hash_set.h"
#include "base/priority_queue.h"
#include "kinematics/body.h"
#include "kinematics/leg.h"
#include "planner/global/astar.h"
#include "planner/global/footprint_cost.h"

typedef struct pn_pose_target {
    pn_pose pose;
    double tolerance, heading_tolerance; // the second is pi if any heading will do
    bool is_exact; // the path should end at the pose itself, where that is possible
} pn_pose_target;

typedef struct pn_pose_query {
    const pn_body *body;
    const pn_motion *start;
    pn_pose_target target;
    double budget;        // in metres
    size_t most_nodes;    // at which it gives up
    bool is_blind_behind; // so it can reverse only where the map is free
    // Whether the robot may start on this arc, given `context`. NULL allows any.
    bool (*may_start)(pn_arc arc, const void *context);
    const void *context;
} pn_pose_query;

// Starts zeroed.
typedef struct pn_hybrid_astar {
    PN_ARRAY(struct pn_pose_node) nodes;
    pn_priority_queue open;
    pn_hash_set closed; // the cells that have been expanded
    bool exhausted;     // memory ran out

    PN_ARRAY(pn_arc) arcs; // the result, from the start
    bool ends_exactly;
} pn_hybrid_astar;

void pn_hybrid_astar_free(pn_hybrid_astar *own);

// False if there is no path within the budget. It uses `grid`, and its costmap.
bool pn_hybrid_astar_run(pn_hybrid_astar *own, pn_astar *grid, const pn_pose_query *query);

// The radius of the arcs that it plans with.
double pn_planning_radius(const pn_body *body);

#endif
