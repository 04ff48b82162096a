#include "planner/grid/moves.h"

#include <math.h>

bool pn_move_is_open(const pn_bitgrid *open, pn_cell from, pn_move move)
{
    pn_cell to = pn_cell_after(from, move);
    return pn_cell_is_set(open, to) &&
           (!pn_is_diagonal(move) ||
            (pn_bitgrid_get(open, to.x, from.y) && pn_bitgrid_get(open, from.x, to.y)));
}

const char *pn_move_name(pn_move move)
{
    static const char *const NAMES[PN_ALL_MOVES] = {"U", "R", "D", "L", "UR", "DR", "DL", "UL"};
    return NAMES[move];
}

double pn_moves_length(const pn_moves *moves)
{
    size_t diagonals = 0;
    for (size_t i = 0; i < moves->count; i++)
        diagonals += pn_is_diagonal(moves->items[i]);
    return (double)(moves->count - diagonals) + M_SQRT2 * (double)diagonals;
}

void pn_moves_reverse_order(pn_moves *moves)
{
    uint8_t *items = moves->items;
    size_t count = moves->count;
    for (size_t i = 0; i < count / 2; i++) {
        uint8_t early = items[i];
        items[i] = items[count - 1 - i];
        items[count - 1 - i] = early;
    }
}
