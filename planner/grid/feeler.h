// The robot that senses one cell ahead, as a pure function from its state to the next.
#ifndef PN_PLANNER_GRID_FEELER_H
#define PN_PLANNER_GRID_FEELER_H

#include "planner/grid/grid.h"

typedef struct pn_feeler {
    pn_cell at;
    pn_move compass;
    int tried; // directions refused since it came to this cell
} pn_feeler;

// What the robot has noted about one cell. All zero for a cell that it knows nothing of.
typedef struct pn_feeler_note {
    uint8_t visited : 1;
    uint8_t dead_end : 1;
    uint8_t entered : 1;  // by an advance, which the start has not been
    uint8_t way_back : 2; // if so, the move that undoes the last such advance
} pn_feeler_note;

// All that a step depends on, besides the robot itself.
typedef struct pn_feeler_view {
    bool ahead_is_open;         // the grid's answer about the cell in the compass direction
    pn_feeler_note here, ahead; // `ahead` counts only if that cell is open
} pn_feeler_view;

typedef struct pn_feeler_step {
    pn_grid_action action;
    pn_move move; // made or refused
    pn_feeler robot;
    pn_feeler_note here, ahead; // the notes on the two cells of the view, as they now stand
} pn_feeler_step;

// The naive robot refuses a cell that is blocked, a dead end or the one that it came from. The one
// that remembers also refuses any that it has visited, which makes it a depth-first search.
pn_feeler_step pn_feeler_next(pn_feeler robot, pn_feeler_view view, bool remembers);

#endif
