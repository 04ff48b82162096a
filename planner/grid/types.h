// The options, trace events and results that all grid planners share.
#ifndef PN_PLANNER_GRID_TYPES_H
#define PN_PLANNER_GRID_TYPES_H

#include "planner/grid/moves.h"

typedef enum pn_grid_algorithm {
    PN_GRID_ASTAR,
    PN_GRID_DIJKSTRA,
    PN_GRID_JPS,
    PN_GRID_RANDOM,
    PN_GRID_BACKTRACK_NAIVE,
    PN_GRID_BACKTRACK,
    PN_GRID_ALGORITHMS,
} pn_grid_algorithm;

typedef enum pn_grid_action {
    PN_GRID_EXPAND,    // a search expands the cell
    PN_GRID_ADVANCE,   // a robot moves on from the cell
    PN_GRID_REFUSE,    // it rejects the move, and turns its compass
    PN_GRID_STEP_BACK, // it leaves a dead end
    PN_GRID_GIVE_UP,   // it is in a dead end that it cannot leave
} pn_grid_action;

typedef struct pn_grid_event {
    pn_grid_action action;
    pn_cell cell;
    pn_move move;           // of a robot
    double cost, heuristic; // of a search: g from the start, and the heuristic h
} pn_grid_event;

typedef struct pn_grid_options {
    pn_grid_algorithm algorithm;
    bool diagonals;     // for the searches
    uint64_t seed;      // for the random walk
    uint32_t max_steps; // for the random walk
    pn_move compass;    // where a backtracking robot looks first
    void (*trace)(void *context, const pn_grid_event *event); // may be NULL
    void *context;
} pn_grid_options;

typedef enum pn_grid_outcome {
    PN_GRID_FOUND,
    PN_GRID_NO_PATH,      // there is none
    PN_GRID_OUT_OF_STEPS, // there may be one
    PN_GRID_CIRCLES,      // there may be one, but the robot is in an endless loop
} pn_grid_outcome;

// Initialize to zero. It can be reused for many queries. Release with free(path.moves.items).
typedef struct pn_grid_path {
    pn_grid_outcome outcome;
    pn_moves moves;
    size_t loop;     // if the robot circles: the loop is this many moves, at the end of the list
    size_t expanded; // cells that a search expanded, or moves that a robot made
} pn_grid_path;

#endif
