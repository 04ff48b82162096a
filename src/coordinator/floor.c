#include "src/coordinator/floor.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

static int flipped(const pn_raster *raster, int row)
{
    return raster->open.height - 1 - row;
}

bool pn_floor_from_raster(pn_floor_plan *floor, const pn_raster *raster, pn_error *error)
{
    *floor = (pn_floor_plan){0};
    const pn_bitgrid *open = &raster->open;
    if (!pn_bitgrid_init(&floor->open, open->width, open->height))
        return pn_fail_memory(error);
    for (int y = 0; y < open->height; y++)
        memcpy(pn_bitgrid_row(&floor->open, flipped(raster, y)), pn_bitgrid_row(open, y),
               open->stride * sizeof *open->words);
    for (size_t i = 0; i < raster->marks.count; i++) {
        pn_raster_mark mark = raster->marks.items[i];
        if (!PN_PUSH(floor->marks, (pn_floor_mark){mark.symbol, {mark.x, flipped(raster, mark.y)}}))
            return pn_fail_memory(error);
    }
    return true;
}

void pn_floor_free(pn_floor_plan *floor)
{
    pn_bitgrid_free(&floor->open);
    free(floor->marks.items);
    *floor = (pn_floor_plan){0};
}

pn_vec pn_floor_place(const pn_raster *raster, pn_cell cell)
{
    return pn_raster_place(raster, (pn_vec){cell.x + 0.5, flipped(raster, cell.y) + 0.5});
}
