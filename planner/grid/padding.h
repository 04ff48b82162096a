// Pads a grid with a border of solid cells, so that a search needs no bounds checks.
#ifndef PN_PLANNER_GRID_PADDING_H
#define PN_PLANNER_GRID_PADDING_H

#include "planner/grid/moves.h"

// Makes a padded copy, in which the word after any cell's word is readable. False if memory ran
// out.
bool pn_pad_grid(pn_bitgrid *padded, const pn_bitgrid *open);

static inline pn_cell pn_to_padded(pn_cell cell)
{
    return (pn_cell){cell.x + 1, cell.y + 1};
}

static inline pn_cell pn_from_padded(pn_cell cell)
{
    return (pn_cell){cell.x - 1, cell.y - 1};
}

#endif
