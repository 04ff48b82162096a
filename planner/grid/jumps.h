// Straight jumps over a grid, 64 cells at a time.
//
// A jump stops at a solid cell, or where a wall beside it ends: only there can a shortest path need
// to turn. Those cells are kept as bit rows, so a jump is a look for the next bit that is set.
#ifndef PN_PLANNER_GRID_JUMPS_H
#define PN_PLANNER_GRID_JUMPS_H

#include "planner/grid/moves.h"

typedef struct pn_jumps {
    pn_bitgrid stops[PN_STRAIGHT_MOVES]; // for up and down, a row holds a column of the grid
} pn_jumps;

// Starts zeroed, and is to be freed even if memory ran out and this is false.
bool pn_jumps_init(pn_jumps *jumps, const pn_bitgrid *framed);
void pn_jumps_free(pn_jumps *jumps);

// How many moves it is from a cell inside the frame to the next stop.
static inline int pn_jump_length(const pn_jumps *jumps, pn_cell from, pn_move move)
{
    bool level = move == PN_RIGHT || move == PN_LEFT;
    const uint64_t *row = pn_bitgrid_row(&jumps->stops[move], level ? from.y : from.x);
    int at = level ? from.x : from.y;
    int word = at >> 6;
    if (move == PN_RIGHT || move == PN_DOWN) {
        uint64_t ahead = row[word] & ~UINT64_C(1) << (at & 63);
        while (!ahead)
            ahead = row[++word];
        return word * 64 + __builtin_ctzll(ahead) - at;
    }
    uint64_t ahead = row[word] & ~(~UINT64_C(0) << (at & 63));
    while (!ahead)
        ahead = row[--word];
    return at - (word * 64 + 63 - __builtin_clzll(ahead));
}

#endif
