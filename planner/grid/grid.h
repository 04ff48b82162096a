// Paths between the cells of a grid: the one interface to every grid planner.
#ifndef PN_PLANNER_GRID_GRID_H
#define PN_PLANNER_GRID_GRID_H

#include "planner/grid/types.h"
#include "pronav/pronav.h"

const char *pn_grid_algorithm_name(pn_grid_algorithm algorithm);

// A search finds a shortest path. The others are walks: a robot makes straight moves, and its path
// is all that it did, whether or not it arrived.
bool pn_grid_is_search(pn_grid_algorithm algorithm);

pn_grid_options pn_grid_defaults(void);

typedef struct pn_grid_planner pn_grid_planner;

// The grid must stay as it is while the planner lives. NULL on failure.
pn_grid_planner *pn_grid_planner_create(const pn_bitgrid *open, const pn_grid_options *options,
                                        pn_error *error);
void pn_grid_planner_free(pn_grid_planner *planner);

// False, with the reason, if an end is not an open cell. The name is "start" or "goal".
bool pn_grid_check_end(const pn_bitgrid *open, const char *name, pn_cell cell, pn_error *error);
bool pn_grid_check_ends(const pn_bitgrid *open, pn_cell start, pn_cell goal, pn_error *error);

// The answer does not depend on earlier queries, and its cost follows the cells that it touches.
// False only for bad ends or lack of memory.
bool pn_grid_plan(pn_grid_planner *planner, pn_cell start, pn_cell goal, pn_grid_path *path,
                  pn_error *error);

#endif
