#include "base/bitgrid.h"

#include <stdlib.h>
#include <string.h>

bool pn_bitgrid_init(pn_bitgrid *grid, int width, int height)
{
    size_t stride = ((size_t)width + 63) / 64;
    *grid = (pn_bitgrid){width, height, stride, calloc(stride * (size_t)height, sizeof(uint64_t))};
    return grid->words != NULL;
}

bool pn_bitgrid_copy(pn_bitgrid *copy, const pn_bitgrid *grid)
{
    *copy = (pn_bitgrid){0};
    if (grid->words && pn_bitgrid_init(copy, grid->width, grid->height))
        memcpy(copy->words, grid->words, grid->stride * grid->height * sizeof *grid->words);
    return copy->words || !grid->words;
}

bool pn_bitgrid_resample(pn_bitgrid *copy, const pn_bitgrid *grid, int width, int height)
{
    if (!pn_bitgrid_init(copy, width, height))
        return false;
    for (int y = 0; y < height; y++)
        for (int x = 0; x < width; x++)
            pn_bitgrid_put(copy, x, y,
                           pn_bitgrid_get(grid, (int)((int64_t)x * grid->width / width),
                                          (int)((int64_t)y * grid->height / height)));
    return true;
}

void pn_bitgrid_free(pn_bitgrid *grid)
{
    free(grid->words);
    *grid = (pn_bitgrid){0};
}

// 0 outside the grid.
static uint64_t word_at(const pn_bitgrid *grid, int y, int word)
{
    bool inside = y >= 0 && y < grid->height && word >= 0 && (size_t)word < grid->stride;
    return inside ? pn_bitgrid_row(grid, y)[word] : 0;
}

// The cells that differ from the one to their left.
static uint64_t transitions_at(const pn_bitgrid *grid, int y, int word)
{
    uint64_t cells = word_at(grid, y, word);
    return cells ^ (cells << 1 | word_at(grid, y, word - 1) >> 63);
}

// An odd number of the four cells around a corner are set.
uint64_t pn_bitgrid_corners(const pn_bitgrid *grid, int y, int word)
{
    return transitions_at(grid, y, word) ^ transitions_at(grid, y - 1, word);
}

size_t pn_bitgrid_count_corners(const pn_bitgrid *grid)
{
    size_t count = 0;
    for (int y = 0; y <= grid->height; y++)
        for (int word = 0; word <= grid->width / 64; word++)
            count += (size_t)__builtin_popcountll(pn_bitgrid_corners(grid, y, word));
    return count;
}
