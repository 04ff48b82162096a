// A copy of a grid inside a frame of solid cells, so that a search needs no bounds checks.
#ifndef PN_PLANNER_GRID_FRAME_H
#define PN_PLANNER_GRID_FRAME_H

#include "planner/grid/moves.h"

// The word after any cell's own can be read. False if memory ran out.
bool pn_frame_grid(pn_bitgrid *framed, const pn_bitgrid *open);

static inline pn_cell pn_into_frame(pn_cell cell)
{
    return (pn_cell){cell.x + 1, cell.y + 1};
}

static inline pn_cell pn_out_of_frame(pn_cell cell)
{
    return (pn_cell){cell.x - 1, cell.y - 1};
}

#endif
