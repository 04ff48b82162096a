// Path planning on a grid: the common interface of all grid planners.
#ifndef PN_PLANNER_GRID_GRID_H
#define PN_PLANNER_GRID_GRID_H

#include "planner/grid/types.h"
#include "pronav/pronav.h"

const char *pn_grid_algorithm_name(pn_grid_algorithm algorithm);

// A search finds a shortest path. The other algorithms are walks: a robot makes straight moves, and
// the path lists all of them, whether or not it arrived.
bool pn_grid_is_search(pn_grid_algorithm algorithm);

pn_grid_options pn_grid_defaults(void);

typedef struct pn_grid_planner pn_grid_planner;

// The grid must not change while the planner exists. NULL on failure.
pn_grid_planner *pn_grid_planner_create(const pn_bitgrid *open, const pn_grid_options *options,
                                        pn_error *error);
void pn_grid_planner_free(pn_grid_planner *planner);

// False, with the reason, if the cell is not open. The name is "start" or "goal".
bool pn_grid_check_end(const pn_bitgrid *open, const char *name, pn_cell cell, pn_error *error);

// The result does not depend on earlier queries, and the time depends only on the cells visited.
// False only for an invalid start or goal, or if memory ran out.
bool pn_grid_plan(pn_grid_planner *planner, pn_cell start, pn_cell goal, pn_grid_path *path,
                  pn_error *error);

#endif
