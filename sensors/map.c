#include "sensors/map.h"

#include <limits.h>

// Cells between the map's edge and the world's. The odd half puts walls at round coordinates
// through the middle of cells, rather than on the line between two.
static const double BORDER = 2.5;

bool pn_map_init(pn_map *map, pn_box extent, double cell)
{
    *map = (pn_map){
        .extent = extent,
        .origin = pn_step(extent.min, (pn_vec){BORDER, BORDER}, -cell),
        .cell = cell,
        .width = (int)ceil((extent.max.x - extent.min.x) / cell + 2 * BORDER),
        .height = (int)ceil((extent.max.y - extent.min.y) / cell + 2 * BORDER),
        .seen = {INT_MAX, INT_MAX, -1, -1},
    };
    return pn_tiles_init(&map->tiles, map->width / PN_MAP_TILE + 1, map->height / PN_MAP_TILE + 1,
                         sizeof(pn_map_tile));
}

void pn_map_free(pn_map *map)
{
    pn_tiles_free(&map->tiles);
}

pn_belief pn_map_belief(const pn_map *map, int x, int y)
{
    const pn_map_tile *tile = pn_tiles_find(&map->tiles, x >> 6, y >> 6);
    if (!tile)
        return PN_UNKNOWN;
    if (tile->free[y & 63] >> (x & 63) & 1)
        return PN_FREE;
    int grades = 0;
    for (size_t i = 0; i < PN_COUNT(tile->echo); i++)
        grades += (int)(tile->echo[i][y & 63] >> (x & 63) & 1);
    return (pn_belief)(PN_UNKNOWN + grades);
}

// The bits of a tile's row that lie between the columns x0 and x1 of the map.
static uint64_t span_bits(int column, int x0, int x1)
{
    uint64_t from = column == x0 >> 6 ? UINT64_MAX << (x0 & 63) : UINT64_MAX;
    return column == x1 >> 6 ? from & UINT64_MAX >> (63 - (x1 & 63)) : from;
}

static void free_bits(pn_map_tile *tile, int row, uint64_t bits)
{
    tile->free[row] |= bits;
    if (!(tile->echo[0][row] & bits))
        return;
    for (size_t i = 0; i < PN_COUNT(tile->echo); i++)
        tile->echo[i][row] &= ~bits;
    tile->revision++;
}

static void suspect_bits(pn_map_tile *tile, int row, uint64_t bits, int grade)
{
    bits &= ~tile->free[row] & ~tile->echo[grade][row];
    for (int i = 0; i <= grade; i++)
        tile->echo[i][row] |= bits;
    tile->revision += bits != 0;
}

static int least(int a, int b)
{
    return a < b ? a : b;
}

static int greatest(int a, int b)
{
    return a > b ? a : b;
}

void pn_map_raise(pn_map *map, int y, int x0, int x1, pn_belief belief)
{
    x0 = greatest(x0, 0);
    x1 = least(x1, map->width - 1);
    if (y < 0 || y >= map->height || x0 > x1 || belief == PN_UNKNOWN)
        return;
    pn_cells *seen = &map->seen;
    *seen = (pn_cells){least(seen->x0, x0), least(seen->y0, y), greatest(seen->x1, x1),
                       greatest(seen->y1, y)};
    for (int column = x0 >> 6; column <= x1 >> 6; column++) {
        pn_map_tile *tile = pn_tiles_use(&map->tiles, column, y >> 6);
        if (belief == PN_FREE)
            free_bits(tile, y & 63, span_bits(column, x0, x1));
        else
            suspect_bits(tile, y & 63, span_bits(column, x0, x1), (int)belief - PN_SUSPECT);
    }
}

int pn_map_count(const pn_map *map, int y, int x0, int x1, pn_belief belief)
{
    int count = 0;
    for (int column = x0 >> 6; column <= x1 >> 6; column++) {
        const pn_map_tile *tile = pn_tiles_find(&map->tiles, column, y >> 6);
        if (!tile)
            continue;
        const uint64_t *rows = belief == PN_FREE ? tile->free : tile->echo[belief - PN_SUSPECT];
        count += __builtin_popcountll(rows[y & 63] & span_bits(column, x0, x1));
    }
    return count;
}

bool pn_map_proves_disc(const pn_map *map, pn_vec centre, double radius)
{
    pn_vec at = pn_map_locate(map, centre);
    double cells = radius / map->cell;
    for (int y = pn_floor(at.y - cells); y <= pn_floor(at.y + cells); y++) {
        double rise = pn_clamp(at.y, y, y + 1) - at.y;
        double half = sqrt(pn_max(cells * cells - rise * rise, 0));
        int x0 = pn_floor(at.x - half);
        int x1 = pn_floor(at.x + half);
        if (pn_map_count(map, y, x0, x1, PN_FREE) <= x1 - x0)
            return false;
    }
    return true;
}
