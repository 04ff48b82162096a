// The drive commands that take a two-wheeled robot along the routes of a round.
#ifndef PN_PLANNER_GRID_DRIVER_H
#define PN_PLANNER_GRID_DRIVER_H

#include "planner/grid/round.h"

// Left and right are quarter turns, and `turn` is a half turn. Each ends in the cell where it
// began.
typedef struct pn_drive_command {
    const char *name;               // forward, right, turn or left
    double left_wheel, right_wheel; // as fractions of full speed
    int cells;                      // driven forward
} pn_drive_command;

typedef struct pn_driver {
    pn_cell at;
    pn_move heading;
    size_t moves_made; // of the current stop's route
    bool has_turned;   // at the current stop's table
} pn_driver;

// Starts in the kitchen, facing the direction of the first move.
pn_driver pn_driver_start(const pn_round *round);

// Executes the next command on the way to the stop. Returns false when there is none, and the
// driver is then ready for the next stop.
bool pn_driver_next(pn_driver *driver, const pn_stop *stop, pn_drive_command *command);

#endif
