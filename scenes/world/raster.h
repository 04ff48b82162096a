// A map file as a grid of square cells, each open or solid.
#ifndef PN_SCENES_WORLD_RASTER_H
#define PN_SCENES_WORLD_RASTER_H

#include "base/array.h"
#include "base/bitgrid.h"
#include "base/vec.h"
#include "pronav/pronav.h"

#define PN_MAX_MAP_FILE ((size_t)256 << 20) // bytes
#define PN_MAX_MAP_SIDE ((size_t)65536)     // cells

// A letter or a digit on a text floor plan.
typedef struct pn_raster_mark {
    char symbol;
    int x, y; // as in the grid
} pn_raster_mark;

typedef struct pn_raster {
    pn_bitgrid open; // row 0 is the lowest; unknown cells are not open
    double cell;     // metres; 0 if the file states none
    pn_pose origin;  // of the lower left corner
    PN_ARRAY(pn_raster_mark) marks;
    pn_bitgrid water;    // solid cells that are water in a Moving AI map; may have no cells
    pn_bitgrid unmapped; // open cells that have the grey of unknown ones; may have no cells
} pn_raster;

// False if memory ran out. Free the copy either way.
bool pn_raster_copy(pn_raster *copy, const pn_raster *raster);
void pn_raster_free(pn_raster *raster);

// False if a grid of that size is empty or too large.
bool pn_raster_check_size(size_t width, size_t height, pn_error *error);

// Checks the size, and allocates a grid of solid cells.
bool pn_raster_init(pn_raster *raster, size_t width, size_t height, const char *path,
                    pn_error *error);

// Converts a point in units of cells to world coordinates.
static inline pn_vec pn_raster_place(const pn_raster *raster, pn_vec cells)
{
    pn_vec offset = pn_rotate(pn_scale(cells, raster->cell), pn_direction(raster->origin.heading));
    return pn_add(raster->origin.at, offset);
}

#endif
