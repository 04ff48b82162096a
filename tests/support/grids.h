// Grids for tests of the grid planners, and a plain search to hold them against.
#ifndef PN_TESTS_GRIDS_H
#define PN_TESTS_GRIDS_H

#include "tests/support/check.h"

#include "planner/grid/grid.h"

// Rows that each end in a line break. A space or a dot is open, as are S and C.
pn_bitgrid grid_from_text(const char *text);

// Scattered cells and walls. The cell 0,0 is always open.
pn_bitgrid draw_grid(uint64_t *seed, int width, int height);
pn_cell draw_open_cell(uint64_t *seed, const pn_bitgrid *open);

// The length of a shortest path to each cell, or INFINITY. For the caller to free.
double *true_distances(const pn_bitgrid *open, pn_cell start, bool diagonals);

// Where the moves lead. Fails the test if any is illegal.
pn_cell follow_moves(const pn_bitgrid *open, pn_cell start, const pn_moves *moves, bool diagonals);

#endif
