// Part of a grid, coarsened to what a picture can show, and its outline as an SVG path.
#ifndef PN_LOGS_PLOT_GRID_CONTOUR_H
#define PN_LOGS_PLOT_GRID_CONTOUR_H

#include "base/bitgrid.h"
#include "sensors/mapping/occupancy_grid.h"

#include <stdio.h>

typedef struct pn_grid_contour {
    pn_cells window; // of the grid
    int block;       // a bit stands for a square of so many cells a side, and is set if any is
    pn_bitgrid bits;
} pn_grid_contour;

// False if memory ran out.
bool pn_grid_contour_init(pn_grid_contour *stencil, pn_cells window, int block);
void pn_grid_contour_free(pn_grid_contour *stencil);

// Takes in 64 cells of row y, the lowest bit for column x. Those outside the window do not count.
void pn_grid_contour_mark(pn_grid_contour *stencil, int x, int y, uint64_t cells);

// Path data in units of blocks, with y upwards from the window's lower left corner.
// False if memory ran out.
bool pn_grid_contour_print_outline(const pn_grid_contour *stencil, FILE *stream);

#endif
