#include "scenes/world/raster.h"

#include "base/error.h"

#include <stdlib.h>

static const size_t MAX_CELLS = (size_t)1 << 27;

bool pn_raster_check_size(size_t width, size_t height, pn_error *error)
{
    if (width == 0 || height == 0)
        return pn_fail(error, "the map is empty");
    return (width <= PN_MAX_MAP_SIDE && height <= PN_MAX_MAP_SIDE && width * height <= MAX_CELLS) ||
           pn_fail(error,
                   "the map has %zu by %zu cells, and the limits are %zu a side and %zu in all",
                   width, height, PN_MAX_MAP_SIDE, MAX_CELLS);
}

bool pn_raster_init(pn_raster *raster, size_t width, size_t height, const char *path,
                    pn_error *error)
{
    pn_error cause;
    if (!pn_raster_check_size(width, height, &cause))
        return pn_fail(error, "%s: %s", path, cause.message);
    return pn_bitgrid_init(&raster->open, (int)width, (int)height) || pn_fail_memory(error);
}

bool pn_raster_copy(pn_raster *copy, const pn_raster *raster)
{
    *copy = (pn_raster){.cell = raster->cell, .origin = raster->origin};
    bool copied = pn_bitgrid_copy(&copy->open, &raster->open) &&
                  pn_bitgrid_copy(&copy->water, &raster->water) &&
                  pn_bitgrid_copy(&copy->unmapped, &raster->unmapped);
    for (size_t i = 0; copied && i < raster->marks.count; i++)
        copied = PN_PUSH(copy->marks, raster->marks.items[i]);
    return copied;
}

void pn_raster_free(pn_raster *raster)
{
    pn_bitgrid_free(&raster->open);
    free(raster->marks.items);
    pn_bitgrid_free(&raster->water);
    pn_bitgrid_free(&raster->unmapped);
    *raster = (pn_raster){0};
}
