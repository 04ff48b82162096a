#include "sensors/mapping/occupancy_grid.h"

#include "base/simd.h"

#include <limits.h>

// Cells between the map's edge and the world's. The extra half cell puts walls with round
// coordinates in the middle of cells, and not on the boundary between two.
static const double BORDER = 2.5;

bool pn_map_init(pn_map *map, pn_box extent, double cell)
{
    *map = (pn_map){
        .extent = extent,
        .origin = pn_step(extent.min, (pn_vec){BORDER, BORDER}, -cell),
        .cell = cell,
        .cells_per_metre = 1 / cell,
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
    int levels = 0;
    for (size_t i = 0; i < PN_COUNT(tile->echo); i++)
        levels += (int)(tile->echo[i][y & 63] >> (x & 63) & 1);
    return (pn_belief)(PN_UNKNOWN + levels);
}

static void note_change(pn_map_tile *tile, int row, uint64_t bits)
{
    for (int square = 0; square < 4; square++)
        tile->revisions[row >> 4][square] += (bits >> 16 * square & UINT16_MAX) != 0;
}

static pn_cells cells_with(pn_cells cells, pn_span span)
{
    return (pn_cells){pn_min_int(cells.x0, span.x0), pn_min_int(cells.y0, span.y),
                      pn_max_int(cells.x1, span.x1), pn_max_int(cells.y1, span.y)};
}

static void clear_echoes(pn_map_tile *tile, int row, uint64_t bits, int from_level)
{
    bits &= tile->echo[from_level][row];
    if (!bits)
        return;
    for (int level = from_level; level < PN_ECHO_LEVELS; level++)
        tile->echo[level][row] &= ~bits;
    note_change(tile, row, bits);
}

void pn_map_mark_free(pn_map *map, pn_span span)
{
    int row = span.y & 63;
    for (int column = span.x0 >> 6; column <= span.x1 >> 6; column++) {
        pn_map_tile *tile = pn_tiles_use(&map->tiles, column, span.y >> 6);
        uint64_t bits = pn_span_bits(span, column);
        tile->free[row] |= bits;
        tile->ever_free[row] |= bits;
        clear_echoes(tile, row, bits, 0);
    }
    map->seen = cells_with(map->seen, span);
}

PN_VECTORIZED static void free_in_tile(pn_map_tile *restrict tile, const pn_band *restrict band,
                                       int column)
{
    size_t first = band->y & 63;
    uint64_t added = 0;
    for (int i = 0; i < (band->count & -PN_BAND_STEP); i++) {
        uint64_t bits = pn_band_bits(band, i, column);
        added |= bits & ~tile->free[first + i];
        tile->free[first + i] |= bits;
    }
    if (!added)
        return;
    uint64_t echoes = 0;
    for (int i = 0; i < (band->count & -PN_BAND_STEP); i++) {
        tile->ever_free[first + i] |= tile->free[first + i];
        echoes |= tile->echo[0][first + i] & tile->free[first + i];
    }
    for (int i = 0; echoes && i < band->count; i++)
        clear_echoes(tile, (int)first + i, tile->free[first + i], 0);
}

void pn_map_mark_band_free(pn_map *map, const pn_band *band)
{
    pn_cells bounds = band->bounds;
    for (int column = bounds.x0 >> 6; column <= bounds.x1 >> 6; column++)
        free_in_tile(pn_tiles_use(&map->tiles, column, band->y >> 6), band, column);
    map->seen = cells_with(map->seen, (pn_span){bounds.y0, bounds.x0, bounds.x1});
    map->seen.y1 = pn_max_int(map->seen.y1, bounds.y1);
}

static void mark(pn_map *map, pn_span span, pn_belief belief, bool skips_ever_free)
{
    span.x0 = pn_max_int(span.x0, 0);
    span.x1 = pn_min_int(span.x1, map->width - 1);
    if (span.y < 0 || span.y >= map->height || span.x0 > span.x1)
        return;
    int row = span.y & 63;
    int level = (int)belief - PN_SUSPECT;
    for (int column = span.x0 >> 6; column <= span.x1 >> 6; column++) {
        pn_map_tile *tile = pn_tiles_use(&map->tiles, column, span.y >> 6);
        uint64_t bits = pn_span_bits(span, column) & ~tile->echo[level][row];
        bits &= skips_ever_free ? ~tile->ever_free[row] : UINT64_MAX;
        if (!bits)
            continue;
        tile->free[row] &= ~bits;
        for (int i = 0; i <= level; i++)
            tile->echo[i][row] |= bits;
        note_change(tile, row, bits);
        map->seen = cells_with(map->seen, span);
    }
}

void pn_map_mark_static(pn_map *map, pn_span span, pn_belief belief)
{
    mark(map, span, belief, true);
}

void pn_map_mark_dynamic(pn_map *map, pn_span span, pn_belief belief)
{
    mark(map, span, belief, false);
}

void pn_map_forget(pn_map *map, bool demotes_rest)
{
    for (size_t i = 0; i < map->tiles.used.count; i++) {
        pn_map_tile *tile = map->tiles.used.items[i];
        for (int row = 0; row < PN_MAP_TILE; row++) {
            clear_echoes(tile, row, tile->ever_free[row], 0);
            clear_echoes(tile, row, demotes_rest ? UINT64_MAX : 0, 1);
        }
    }
}

bool pn_map_was_ever_free(const pn_map *map, pn_vec point)
{
    if (!pn_box_holds(map->extent, point))
        return false;
    pn_vec at = pn_map_locate(map, point);
    int x = (int)at.x;
    int y = (int)at.y;
    const pn_map_tile *tile = pn_tiles_find(&map->tiles, x >> 6, y >> 6);
    return tile && tile->ever_free[y & 63] >> (x & 63) & 1;
}

long pn_map_count_ever_free(const pn_map *map)
{
    long count = 0;
    for (size_t i = 0; i < map->tiles.used.count; i++) {
        const pn_map_tile *tile = map->tiles.used.items[i];
        for (int row = 0; row < PN_MAP_TILE; row++)
            count += __builtin_popcountll(tile->ever_free[row]);
    }
    return count;
}

// Processors with AVX2 also count bits in one instruction.
PN_VECTORIZED static pn_cell_counts counts_with(pn_cell_counts counts, const pn_map *map,
                                                const pn_span *spans, int count)
{
    for (const pn_span *span = spans; span < spans + count; span++)
        for (int column = span->x0 >> 6; column <= span->x1 >> 6; column++) {
            const pn_map_tile *tile = pn_tiles_find(&map->tiles, column, span->y >> 6);
            int row = span->y & 63;
            uint64_t bits = pn_span_bits(*span, column) & ~(tile ? tile->ever_free[row] : 0);
            counts.never_free += __builtin_popcountll(bits);
            for (int level = 0; tile && bits && level < PN_ECHO_LEVELS; level++)
                counts.echoes[level] += __builtin_popcountll(bits & tile->echo[level][row]);
        }
    return counts;
}

void pn_map_count(const pn_map *map, const pn_span *spans, int count, pn_cell_counts *counts)
{
    *counts = counts_with(*counts, map, spans, count);
}

static bool is_free(const pn_map *map, pn_span span)
{
    for (int column = span.x0 >> 6; column <= span.x1 >> 6 && span.x0 <= span.x1; column++) {
        const pn_map_tile *tile = pn_tiles_find(&map->tiles, column, span.y >> 6);
        if (!tile || (pn_span_bits(span, column) & ~tile->free[span.y & 63]))
            return false;
    }
    return true;
}

bool pn_map_front_is_free(const pn_map *map, pn_disc disc, pn_vec facing)
{
    pn_vec at = pn_map_locate(map, disc.centre);
    double cells = disc.radius * map->cells_per_metre;
    for (int y = pn_floor(at.y - cells); y <= pn_floor(at.y + cells); y++) {
        double rise = pn_clamp(at.y, y, y + 1) - at.y;
        double high = sqrt(pn_max(cells * cells - rise * rise, 0));
        double low = -high;

        // In front means facing.x * x + lead >= 0 somewhere in the row.
        double lead = facing.y * (y + (facing.y > 0) - at.y) + cells / 2;
        if (lead + fabs(facing.x) * high < 0)
            continue;
        if (facing.x > 0)
            low = pn_max(low, -lead / facing.x);
        else if (facing.x < 0)
            high = pn_min(high, -lead / facing.x);
        if (!is_free(map, (pn_span){y, pn_floor(at.x + low), pn_floor(at.x + high)}))
            return false;
    }
    return true;
}
