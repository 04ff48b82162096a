// A dense grid of bits. Each row is stored as 64-bit words.
#ifndef PN_BASE_BITGRID_H
#define PN_BASE_BITGRID_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct pn_bitgrid {
    int width, height;
    size_t stride;   // words in a row
    uint64_t *words; // column x is bit x % 64 of word x / 64; bits past the width are 0
} pn_bitgrid;

// All bits start as 0. False if memory ran out.
bool pn_bitgrid_init(pn_bitgrid *grid, int width, int height);

// The grid may have no cells.
bool pn_bitgrid_copy(pn_bitgrid *copy, const pn_bitgrid *grid);

// Makes a copy of another size, in which each cell has the bit of the cell at the same place.
bool pn_bitgrid_resample(pn_bitgrid *copy, const pn_bitgrid *grid, int width, int height);
void pn_bitgrid_free(pn_bitgrid *grid);

// The corners of the outline of the set cells: bit i is the lower left of cell (64 * word + i, y).
// Where two cells touch only diagonally, two edges cross and there is no corner.
uint64_t pn_bitgrid_corners(const pn_bitgrid *grid, int y, int word);

// The outline has as many straight edges as corners.
size_t pn_bitgrid_count_corners(const pn_bitgrid *grid);

static inline bool pn_bitgrid_holds(const pn_bitgrid *grid, int x, int y)
{
    return x >= 0 && x < grid->width && y >= 0 && y < grid->height;
}

static inline uint64_t *pn_bitgrid_row(const pn_bitgrid *grid, int y)
{
    return grid->words + (size_t)y * grid->stride;
}

// False outside the grid.
static inline bool pn_bitgrid_get(const pn_bitgrid *grid, int x, int y)
{
    return pn_bitgrid_holds(grid, x, y) && (pn_bitgrid_row(grid, y)[x >> 6] >> (x & 63) & 1);
}

static inline void pn_bitgrid_put(pn_bitgrid *grid, int x, int y, bool value)
{
    uint64_t *word = &pn_bitgrid_row(grid, y)[x >> 6];
    *word = (*word & ~(UINT64_C(1) << (x & 63))) | (uint64_t)value << (x & 63);
}

#endif
