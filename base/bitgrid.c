#include "base/bitgrid.h"

#include <stdlib.h>

bool pn_bitgrid_init(pn_bitgrid *grid, int width, int height)
{
    size_t stride = ((size_t)width + 63) / 64;
    *grid = (pn_bitgrid){width, height, stride, calloc(stride * (size_t)height, sizeof(uint64_t))};
    return grid->words != NULL;
}

void pn_bitgrid_free(pn_bitgrid *grid)
{
    free(grid->words);
    *grid = (pn_bitgrid){0};
}
