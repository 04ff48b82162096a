// Part of a grid, downsampled to the picture's resolution, and its outline as an SVG path.
#ifndef PN_LOGS_PLOT_GRID_CONTOUR_H
#define PN_LOGS_PLOT_GRID_CONTOUR_H

#include "base/bitgrid.h"
#include "sensors/mapping/occupancy_grid.h"

#include <stdio.h>

typedef struct pn_grid_contour {
    pn_cells window; // of the grid
    int block;       // cells along the side of one bit's square; the bit is set if any cell is
    pn_bitgrid bits;
} pn_grid_contour;

// False if memory ran out.
bool pn_grid_contour_init(pn_grid_contour *contour, pn_cells window, int block);
void pn_grid_contour_free(pn_grid_contour *contour);

// Adds 64 cells of row y, with column x in the lowest bit. Cells outside the window are ignored.
void pn_grid_contour_mark(pn_grid_contour *contour, int x, int y, uint64_t cells);

// Path data in units of blocks, with y upwards from the window's lower left corner.
// False if memory ran out.
bool pn_grid_contour_print_outline(const pn_grid_contour *contour, FILE *stream);

#endif
