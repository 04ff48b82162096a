// A path on a grid, drawn as text or as SVG.
#ifndef PN_LOGS_PLOT_GRID_PICTURE_H
#define PN_LOGS_PLOT_GRID_PICTURE_H

#include "planner/grid/round.h"

#include <stdio.h>

typedef struct pn_grid_picture {
    const pn_floor_plan *floor;
    pn_cell start;
    const pn_moves *moves;

    // Of a path.
    pn_cell goal;
    size_t loop;                // the number of moves at the end that form a loop
    const pn_bitgrid *expanded; // may be NULL
    bool scattered;             // the expanded cells are isolated, so draw them large enough to see

    const pn_round *round; // NULL for a path

    const char *title, *caption; // for the SVG
} pn_grid_picture;

// A line of the moves by name, and another of the loop if there is one.
void pn_grid_print_moves(FILE *stream, const pn_grid_picture *picture);

// A map wider than `columns` is cropped to the path, and scaled down if necessary. Both return
// false if memory ran out.
bool pn_grid_print_text(FILE *stream, const pn_grid_picture *picture, int columns);
bool pn_grid_print_svg(FILE *stream, const pn_grid_picture *picture);

#endif
