#include "sensors/mapping/local_grid.h"

#include "base/simd.h"
#include "sensors/mapping/free_update.h"

#include <stdlib.h>

enum {
    FINENESS = 4, // cells along the side of one cell of the map
    // The grid keeps this many tiles in each direction. A tile replaces the one that lies a whole
    // window away, so the window moves with the robot.
    WINDOW = 16,
};

typedef struct tile {
    int column, row;
    uint64_t free[PN_MAP_TILE];
} tile;

struct pn_local_grid {
    const pn_map *map;
    pn_map layout; // only the place and the size of the cells
    double range;
    tile tiles[WINDOW][WINDOW];
    pn_free_space scratch;
    pn_sector sectors[PN_MAX_WEDGES / 2];
};

pn_local_grid *pn_local_grid_create(const pn_map *map, double range)
{
    pn_local_grid *grid = calloc(1, sizeof *grid);
    if (!grid)
        return NULL;
    grid->map = map;
    grid->range = range;
    grid->layout = (pn_map){.origin = map->origin,
                            .cell = map->cell / FINENESS,
                            .cells_per_metre = map->cells_per_metre * FINENESS,
                            .width = map->width * FINENESS,
                            .height = map->height * FINENESS};
    return grid;
}

static uint64_t *rows_of_tile(pn_local_grid *grid, int column, int row)
{
    tile *own = &grid->tiles[row & (WINDOW - 1)][column & (WINDOW - 1)];
    if (own->column != column || own->row != row)
        *own = (tile){column, row, {0}};
    return own->free;
}

PN_VECTORIZED static void free_band(const pn_free_update *update, const pn_band *restrict band,
                                    double reach)
{
    (void)reach;
    for (int column = band->bounds.x0 >> 6; column <= band->bounds.x1 >> 6; column++) {
        uint64_t *rows = rows_of_tile(update->context, column, band->y >> 6) + (band->y & 63);
        for (int i = 0; i < (band->count & -PN_BAND_STEP); i++)
            rows[i] |= pn_band_bits(band, i, column);
    }
}

// Most of a lidar's sectors are cut to the same reach, and are much cheaper to draw as one.
static bool can_join(const pn_sector *last, const pn_sector *next)
{
    return last->reach == next->reach && pn_same_vec(last->left, next->right) &&
           pn_same_vec(last->apex, next->apex) && last->width + next->width <= PN_PI / 2;
}

void pn_local_grid_add(pn_local_grid *grid, const pn_sector *sectors, int count, double shortening)
{
    int kept = 0;
    for (int i = 0; i < count; i++) {
        pn_sector next = sectors[i];
        next.reach = pn_clamp(next.reach - shortening, 0, grid->range);
        next.needs_update = true;
        if (kept > 0 && can_join(&grid->sectors[kept - 1], &next)) {
            grid->sectors[kept - 1].width += next.width;
            grid->sectors[kept - 1].left = next.left;
        } else {
            grid->sectors[kept++] = next;
        }
    }
    pn_update_sectors(&(pn_free_update){&grid->layout, 0, free_band, grid}, &grid->scratch,
                      grid->sectors, kept);
}

double pn_local_grid_cell_radius(const pn_local_grid *grid)
{
    return grid->layout.cell * M_SQRT1_2;
}

void pn_local_grid_add_body(pn_local_grid *grid, const pn_placed *body)
{
    pn_cells cells = pn_map_cells_in(&grid->layout, pn_placed_bounds(body));
    for (int y = cells.y0; y <= cells.y1; y++)
        for (int x = cells.x0; x <= cells.x1; x++) {
            pn_vec point = pn_to_body(body, pn_map_centre(&grid->layout, x, y));
            if (pn_footprint_distance(body->footprint, point) <= -pn_local_grid_cell_radius(grid))
                rows_of_tile(grid, x >> 6, y >> 6)[y & 63] |= UINT64_C(1) << (x & 63);
        }
}

// Repeats each of the low 16 bits four times.
static uint64_t magnify(uint64_t bits)
{
    bits &= UINT16_MAX;
    bits = (bits | bits << 24) & UINT64_C(0x000000ff000000ff);
    bits = (bits | bits << 12) & UINT64_C(0x000f000f000f000f);
    bits = (bits | bits << 6) & UINT64_C(0x0303030303030303);
    bits = (bits | bits << 3) & UINT64_C(0x1111111111111111);
    return bits * 15;
}

// A cell is free if either grid says so, unless the map shows that something has moved there.
static uint64_t free_cells(const pn_local_grid *grid, int column, int y)
{
    const tile *own = &grid->tiles[y >> 6 & (WINDOW - 1)][column & (WINDOW - 1)];
    uint64_t bits = own->column == column && own->row == y >> 6 ? own->free[y & 63] : 0;
    const pn_map_tile *coarse = pn_tiles_find(&grid->map->tiles, column >> 2, y >> 8);
    if (!coarse)
        return bits;
    int row = y >> 2 & 63;
    int shift = 16 * (column & 3);
    uint64_t taken = coarse->echo[0][row] & coarse->ever_free[row];
    return (taken ? bits & ~magnify(taken >> shift) : bits) | magnify(coarse->free[row] >> shift);
}

void pn_local_grid_visit_frontier(const pn_local_grid *grid, pn_box box, pn_point_visitor *visit,
                                  void *context)
{
    const uint64_t word_ends = UINT64_C(1) << 63 | 1; // whose neighbours are in another word
    pn_cells cells = pn_map_cells_in(&grid->layout, box);
    for (int column = cells.x0 >> 6; column <= cells.x1 >> 6; column++) {
        uint64_t wanted = pn_span_bits((pn_span){0, cells.x0, cells.x1}, column);
        uint64_t below = free_cells(grid, column, cells.y0 - 1);
        uint64_t own = free_cells(grid, column, cells.y0);
        for (int y = cells.y0; y <= cells.y1; y++) {
            uint64_t above = free_cells(grid, column, y + 1);
            uint64_t bits = wanted & ~own & (below | above | own << 1 | own >> 1 | word_ends);
            for (; bits; bits &= bits - 1)
                visit(pn_map_centre(&grid->layout, 64 * column + __builtin_ctzll(bits), y),
                      context);
            below = own;
            own = above;
        }
    }
}
