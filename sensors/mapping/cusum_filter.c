// The cumulative sum (CUSUM) test of Page (1954). For an occupied cell, only noise makes a reading
// exceed the distance to its far corner, so its sum drifts down and almost never reaches the
// threshold.
#include "sensors/mapping/cusum_filter.h"

#include "sensors/mapping/free_update.h"

#include <stdlib.h>

// In standard deviations: the amount subtracted from each reading, the sum that frees a cell, and
// how far short of a cell a reading may end without resetting its sum.
static const double ALLOWANCE = 0.5;
static const double THRESHOLD = 5;
static const double TOLERATED_SHORTFALL = 1;
// The accepted probability that consecutive dropouts are mistaken for free space.
static const double FALSE_FREE_PROBABILITY = 1e-8;

enum {
    FULL_SUM = 240,
    MAX_NO_RETURNS = FULL_SUM,
};

typedef struct cell_sum {
    uint16_t ping;     // the latest ping that reached the cell
    uint8_t base, sum; // before and after that ping
} cell_sum;

typedef struct cusum_pass {
    pn_cusum *cusum;
    double per_cell; // the gain per cell width of clearance
    double max_gain; // from one ping
} cusum_pass;

bool pn_cusum_init(pn_cusum *cusum, const pn_map *map)
{
    cusum->ping = 0;
    cusum->free_space = malloc(sizeof *cusum->free_space);
    return cusum->free_space && pn_tiles_init(&cusum->sums, map->tiles.columns, map->tiles.rows,
                                              sizeof(cell_sum[PN_MAP_TILE][PN_MAP_TILE]));
}

void pn_cusum_free(pn_cusum *cusum)
{
    pn_tiles_free(&cusum->sums);
    free(cusum->free_space);
}

int pn_no_returns_needed(double dropout)
{
    if (dropout == 0 || dropout == 1)
        return dropout == 0 ? 1 : MAX_NO_RETURNS;
    return (int)pn_min(ceil(log(FALSE_FREE_PROBABILITY) / log(dropout)), MAX_NO_RETURNS);
}

// True if the cell has become free.
static bool add_gain(cell_sum *cell, uint16_t ping, double gain)
{
    if (cell->ping != ping)
        *cell = (cell_sum){ping, (uint16_t)(ping - cell->ping) == 1 ? cell->sum : 0, 0};
    cell->sum = (uint8_t)pn_clamp(cell->base + gain, cell->sum, FULL_SUM);
    return cell->sum == FULL_SUM;
}

static void accumulate_span(const pn_free_update *update, pn_span span, double reach)
{
    const cusum_pass *self = update->context;
    pn_map *map = update->map;
    pn_vec centre = pn_map_locate(map, self->cusum->free_space->centre);
    double rise = fabs(span.y + 0.5 - centre.y) + 0.5;
    for (int column = span.x0 >> 6; column <= span.x1 >> 6; column++) {
        const pn_map_tile *tile = pn_tiles_find(&map->tiles, column, span.y >> 6);
        uint64_t bits = pn_span_bits(span, column) & ~(tile ? tile->free[span.y & 63] : 0);
        cell_sum *sums = bits ? pn_tiles_use(&self->cusum->sums, column, span.y >> 6) : NULL;
        for (; bits; bits &= bits - 1) {
            int x = 64 * column + __builtin_ctzll(bits);
            double corner = pn_length((pn_vec){fabs(x + 0.5 - centre.x) + 0.5, rise});
            double gain = (reach * map->cells_per_metre - corner) * self->per_cell -
                          ALLOWANCE * FULL_SUM / THRESHOLD;
            cell_sum *cell = &sums[(span.y & 63) * PN_MAP_TILE + (x & 63)];
            if (add_gain(cell, self->cusum->ping, pn_min(gain, self->max_gain)))
                pn_map_mark_free(map, (pn_span){span.y, x, x});
        }
    }
}

static void accumulate_band(const pn_free_update *update, const pn_band *band, double reach)
{
    for (int i = 0; i < band->count; i++)
        accumulate_span(update, (pn_span){band->y + i, band->x0[i], band->x1[i]}, reach);
}

// With dropout, a beam with no return adds only a limited gain. Beams with a return add in full.
void pn_cusum_update(pn_cusum *cusum, pn_map *map, pn_sector *sectors, int count,
                     const pn_scan *scan)
{
    double noise = pn_max(scan->noise, 1e-6 * map->cell);
    cusum_pass self = {
        .cusum = cusum,
        .per_cell = map->cell / noise * FULL_SUM / THRESHOLD,
        .max_gain = ceil((double)FULL_SUM / pn_no_returns_needed(scan->dropout)),
    };
    pn_free_update update = {map, TOLERATED_SHORTFALL * scan->noise, accumulate_band, &self};
    cusum->ping++;
    int no_returns = 0;
    for (int i = 0; i < count && scan->dropout > 0; i++)
        no_returns += sectors[i].reach >= scan->range;
    if (no_returns > 0)
        pn_update_sectors(&update, cusum->free_space, sectors, count);
    for (int i = 0; i < count && no_returns > 0; i++)
        sectors[i].reach = sectors[i].reach < scan->range ? sectors[i].reach : 0;
    self.max_gain = FULL_SUM;
    pn_update_sectors(&update, cusum->free_space, sectors, count);
    map->tiles.exhausted |= cusum->sums.exhausted;
}
