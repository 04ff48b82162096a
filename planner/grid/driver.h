// The drive commands that take a two-wheeled robot along the routes of a round.
#ifndef PN_PLANNER_GRID_DRIVER_H
#define PN_PLANNER_GRID_DRIVER_H

#include "planner/grid/round.h"

// Left and right are quarter turns, and `turn` is a half turn. Each ends in the cell where it
// began.
typedef struct pn_drive_command {
    const char *name;               // forward, right, turn or left
    double left_wheel, right_wheel; // as shares of full speed
    int cells;                      // driven forward
} pn_drive_command;

typedef struct pn_driver {
    pn_cell at;
    pn_move heading;
    size_t moves_made; // of the present stop's route
    bool has_turned;   // at the present stop's table
} pn_driver;

// In the kitchen, facing the way that it will leave.
pn_driver pn_driver_start(const pn_round *round);

// Carries out the next command on the way to the stop. False once there is none left, and then the
// driver is ready for the next stop.
bool pn_driver_next(pn_driver *driver, const pn_stop *stop, pn_drive_command *command);

#endif
