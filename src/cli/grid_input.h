// Input that the grid commands share: a map, and a cell of it.
#ifndef PN_CLI_GRID_INPUT_H
#define PN_CLI_GRID_INPUT_H

#include "scenes/maps/map_file.h"
#include "src/cli/command.h"
#include "src/coordinator/floor.h"

// Both show the map's warnings. Free the floor plan whether or not they succeed.
bool pn_floor_of_map(pn_floor_plan *floor, pn_map_file *map, pn_error *error);
bool pn_read_floor(pn_floor_plan *floor, const char *path, pn_error *error);

// Reads "X,Y", and leaves *cell as it is if the option was not given.
bool pn_option_cell(const pn_arguments *arguments, int option, pn_cell *cell, pn_error *error);

// How wide a map may be printed on standard output.
int pn_map_columns(void);

#endif
