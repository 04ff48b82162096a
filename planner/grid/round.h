// The serving robot's round of a floor plan: its stops in order, and a shortest route to each.
#ifndef PN_PLANNER_GRID_ROUND_H
#define PN_PLANNER_GRID_ROUND_H

#include "planner/grid/moves.h"
#include "pronav/pronav.h"

enum {
    PN_MOST_TABLES = 10 // one for each digit
};

// S is the kitchen, C the cutlery desk, and a digit is part of that table.
typedef struct pn_floor_mark {
    char symbol;
    pn_cell cell;
} pn_floor_mark;

typedef struct pn_floor_plan {
    pn_bitgrid open;
    PN_ARRAY(pn_floor_mark) marks;
} pn_floor_plan;

typedef enum pn_stop_kind {
    PN_KITCHEN,
    PN_DESK,
    PN_TABLE, // the robot stands beside it, and turns round
} pn_stop_kind;

typedef struct pn_stop {
    pn_stop_kind kind;
    int table; // the one that this trip serves
    pn_cell cell;
    pn_moves route; // straight moves, from the stop before
} pn_stop;

typedef struct pn_round {
    pn_cell kitchen; // where it starts
    PN_ARRAY(pn_stop) stops;
    bool desk_is_cut_off;         // then no table is served
    int unserved[PN_MOST_TABLES]; // tables that cannot be reached; the round leaves them out
    int unserved_count;
} pn_round;

// Plans a trip for each table, from 1 to 9 and then 0. A trip visits the desk if there is one, the
// nearest open cell that shares an edge with the table, the desk again, and the kitchen. False if
// the plan has no kitchen or no table, or two kitchens or desks. Free the round even if this fails.
bool pn_round_plan(pn_round *round, const pn_floor_plan *floor, pn_error *error);
void pn_round_free(pn_round *round);

// Such as "kitchen".
const char *pn_stop_kind_name(pn_stop_kind kind);

#endif
