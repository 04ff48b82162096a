#include "base/bitgrid.h"

#include <stdlib.h>

bool pn_bitgrid_init(pn_bitgrid *grid, int width, int height)
{
    size_t stride = ((size_t)width + 63) / 64;
    *grid = (pn_bitgrid){width, height, stride, calloc(stride * (size_t)height, sizeof(uint64_t))};
    return grid->words != NULL;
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
