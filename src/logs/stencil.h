// Part of a grid, coarsened to what a picture can show, and its outline as an SVG path.
#ifndef PN_LOGS_STENCIL_H
#define PN_LOGS_STENCIL_H

#include "base/bitgrid.h"
#include "sensors/map.h"

#include <stdio.h>

typedef struct pn_stencil {
    pn_cells window; // of the grid
    int block;       // a bit stands for a square of so many cells a side, and is set if any is
    pn_bitgrid bits;
} pn_stencil;

// False if memory ran out.
bool pn_stencil_init(pn_stencil *stencil, pn_cells window, int block);
void pn_stencil_free(pn_stencil *stencil);

// Takes in 64 cells of row y, the lowest bit for column x. Those outside the window do not count.
void pn_stencil_mark(pn_stencil *stencil, int x, int y, uint64_t cells);

// Path data in units of blocks, with y upwards from the window's lower left corner.
// False if memory ran out.
bool pn_stencil_print_outline(const pn_stencil *stencil, FILE *stream);

#endif
