// Cells, and the moves between them. Rows count from the top, so up is towards row 0.
#ifndef PN_PLANNER_GRID_MOVES_H
#define PN_PLANNER_GRID_MOVES_H

#include "base/array.h"
#include "base/bitgrid.h"

typedef struct pn_cell {
    int x, y;
} pn_cell;

// The straight moves clockwise, then for each the diagonal that follows it clockwise.
typedef enum pn_move {
    PN_UP,
    PN_RIGHT,
    PN_DOWN,
    PN_LEFT,
    PN_UP_RIGHT,
    PN_DOWN_RIGHT,
    PN_DOWN_LEFT,
    PN_UP_LEFT,
} pn_move;

enum {
    PN_STRAIGHT_MOVES = 4,
    PN_ALL_MOVES = 8,
};

// Each item is a pn_move.
typedef PN_ARRAY(uint8_t) pn_moves;

static inline bool pn_same_cell(pn_cell a, pn_cell b)
{
    return a.x == b.x && a.y == b.y;
}

// The cell's index in a row-major array.
static inline size_t pn_cell_index(const pn_bitgrid *grid, pn_cell cell)
{
    return (size_t)cell.y * (size_t)grid->width + (size_t)cell.x;
}

static inline size_t pn_cell_count(const pn_bitgrid *grid)
{
    return (size_t)grid->width * (size_t)grid->height;
}

static inline bool pn_cell_is_set(const pn_bitgrid *grid, pn_cell cell)
{
    return pn_bitgrid_get(grid, cell.x, cell.y);
}

static inline pn_cell pn_cell_along(pn_cell from, pn_move move, int count)
{
    static const pn_cell STEPS[PN_ALL_MOVES] = {{0, -1}, {1, 0}, {0, 1},  {-1, 0},
                                                {1, -1}, {1, 1}, {-1, 1}, {-1, -1}};
    return (pn_cell){from.x + STEPS[move].x * count, from.y + STEPS[move].y * count};
}

static inline pn_cell pn_cell_after(pn_cell from, pn_move move)
{
    return pn_cell_along(from, move, 1);
}

static inline bool pn_is_diagonal(pn_move move)
{
    return move >= PN_UP_RIGHT;
}

// Clockwise if positive.
static inline pn_move pn_move_turned(pn_move move, int quarters)
{
    return (pn_move)((move & 4) | ((move + quarters) & 3));
}

static inline pn_move pn_move_reversed(pn_move move)
{
    return pn_move_turned(move, 2);
}

// The cell moved to must be open, and for a diagonal so must both cells beside it.
bool pn_move_is_open(const pn_bitgrid *open, pn_cell from, pn_move move);

// U, R, D, L, UR, DR, DL or UL.
const char *pn_move_name(pn_move move);

// In cell widths.
double pn_moves_length(const pn_moves *moves);

// Reverses the order of the list, but not the direction of each move.
void pn_moves_reverse_order(pn_moves *moves);

#endif
