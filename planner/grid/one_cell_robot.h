// The robot that senses one cell ahead, as a pure function from its state to the next.
#ifndef PN_PLANNER_GRID_ONE_CELL_ROBOT_H
#define PN_PLANNER_GRID_ONE_CELL_ROBOT_H

#include "planner/grid/types.h"

typedef struct pn_one_cell_robot {
    pn_cell at;
    pn_move compass;
    int tried; // directions refused since it came to this cell
} pn_one_cell_robot;

// What the robot remembers about one cell. All zero for an unknown cell.
typedef struct pn_one_cell_robot_note {
    uint8_t visited : 1;
    uint8_t dead_end : 1;
    uint8_t entered : 1;  // by an advance; at first this is false for the start
    uint8_t way_back : 2; // if so, the move that undoes the last such advance
} pn_one_cell_robot_note;

// All that a step depends on, besides the robot itself.
typedef struct pn_one_cell_robot_view {
    bool ahead_is_open;                 // the cell in the compass direction is open
    pn_one_cell_robot_note here, ahead; // `ahead` counts only if that cell is open
} pn_one_cell_robot_view;

typedef struct pn_one_cell_robot_step {
    pn_grid_action action;
    pn_move move; // made or refused
    pn_one_cell_robot robot;
    pn_one_cell_robot_note here, ahead; // the updated notes of the view's two cells
} pn_one_cell_robot_step;

// The naive robot refuses a cell that is blocked, a dead end or the one that it came from. The one
// that remembers also refuses any that it has visited, which makes it a depth-first search.
pn_one_cell_robot_step pn_one_cell_robot_next(pn_one_cell_robot robot, pn_one_cell_robot_view view,
                                              bool remembers);

#endif
