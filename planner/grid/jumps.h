// Straight jumps, 64 cells at a time: the block-based jumping of Harabor and Grastien (2014).
//
// A jump stops at a solid cell, or where a wall beside it ends, since only there can a shortest
// path need to turn. These cells are stored as rows of bits, so a jump is a search for the next set
// bit.
#ifndef PN_PLANNER_GRID_JUMPS_H
#define PN_PLANNER_GRID_JUMPS_H

#include "planner/grid/moves.h"

typedef struct pn_jumps {
    pn_bitgrid stops[PN_STRAIGHT_MOVES]; // for up and down, a row holds a column of the grid
} pn_jumps;

// `jumps` must be zeroed. False if memory ran out; call pn_jumps_free even then.
bool pn_jumps_init(pn_jumps *jumps, const pn_bitgrid *padded);
void pn_jumps_free(pn_jumps *jumps);

// The number of moves to the next stop, from a cell inside the padding.
static inline int pn_jump_length(const pn_jumps *jumps, pn_cell from, pn_move move)
{
    bool horizontal = move == PN_RIGHT || move == PN_LEFT;
    const uint64_t *row = pn_bitgrid_row(&jumps->stops[move], horizontal ? from.y : from.x);
    int at = horizontal ? from.x : from.y;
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
