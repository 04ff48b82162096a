#include "planner/grid/jumps.h"

static bool transpose(pn_bitgrid *columns, const pn_bitgrid *rows)
{
    if (!pn_bitgrid_init(columns, rows->height, rows->width))
        return false;
    // A strip of 64 columns at a time stays in the cache.
    for (size_t word = 0; word < rows->stride; word++)
        for (int y = 0; y < rows->height; y++)
            for (uint64_t bits = pn_bitgrid_row(rows, y)[word]; bits; bits &= bits - 1)
                pn_bitgrid_put(columns, y, (int)word * 64 + __builtin_ctzll(bits), true);
    return true;
}

// The open cells of a word that directly follow a solid cell, in ascending or descending order of
// x.
static uint64_t forced_neighbours(const pn_bitgrid *open, int y, size_t word, bool ascending)
{
    const uint64_t *row = pn_bitgrid_row(open, y);
    uint64_t before = ascending
                          ? row[word] << 1 | (word > 0 ? row[word - 1] >> 63 : 0)
                          : row[word] >> 1 | (word + 1 < open->stride ? row[word + 1] << 63 : 0);
    return row[word] & ~before;
}

static bool find_stops(pn_bitgrid *stops, const pn_bitgrid *open, bool ascending)
{
    // Whole words, since all that is past the grid's width is solid.
    if (!pn_bitgrid_init(stops, (int)open->stride * 64, open->height))
        return false;
    for (int y = 1; y + 1 < open->height; y++)
        for (size_t word = 0; word < open->stride; word++)
            pn_bitgrid_row(stops, y)[word] = ~pn_bitgrid_row(open, y)[word] |
                                             forced_neighbours(open, y - 1, word, ascending) |
                                             forced_neighbours(open, y + 1, word, ascending);
    return true;
}

bool pn_jumps_init(pn_jumps *jumps, const pn_bitgrid *padded)
{
    pn_bitgrid columns;
    bool done = transpose(&columns, padded) && find_stops(&jumps->stops[PN_RIGHT], padded, true) &&
                find_stops(&jumps->stops[PN_LEFT], padded, false) &&
                find_stops(&jumps->stops[PN_DOWN], &columns, true) &&
                find_stops(&jumps->stops[PN_UP], &columns, false);
    pn_bitgrid_free(&columns);
    return done;
}

void pn_jumps_free(pn_jumps *jumps)
{
    for (int move = 0; move < PN_STRAIGHT_MOVES; move++)
        pn_bitgrid_free(&jumps->stops[move]);
}
