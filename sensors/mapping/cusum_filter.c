// This is Page's cumulative sum test. For a solid cell, no reading exceeds the distance to its far
// corner but by noise, so its sum drifts down and all but never reaches the threshold.
#include "sensors/mapping/cusum_filter.h"

#include "sensors/mapping/free_update.h"

#include <stdlib.h>

// Standard deviations: what each reading gives up, the sum that frees a cell, and how far short of
// a cell a reading may fall without starting its sum afresh.
static const double ALLOWANCE = 0.5;
static const double THRESHOLD = 5;
static const double TOLERATED_SHORTFALL = 1;
// The chance that a run of lost echoes is taken for open space.
static const double FALSE_SILENCE = 1e-8;

enum {
    FULL_SUM = 240,
    MOST_SILENCES = FULL_SUM,
};

typedef struct tally {
    uint16_t ping;     // the latest to reach the cell
    uint8_t base, sum; // before that ping, and with it
} tally;

typedef struct weighing {
    pn_cusum *evidence;
    pn_vec centre;   // in cells
    double per_cell; // the gain for each cell's width of clearance
    double most;     // that one ping can add
} weighing;

bool pn_cusum_init(pn_cusum *evidence, const pn_map *map)
{
    evidence->ping = 0;
    evidence->horizon = malloc(sizeof *evidence->horizon);
    return evidence->horizon &&
           pn_tiles_init(&evidence->tallies, map->tiles.columns, map->tiles.rows,
                         sizeof(tally[PN_MAP_TILE][PN_MAP_TILE]));
}

void pn_cusum_free(pn_cusum *evidence)
{
    pn_tiles_free(&evidence->tallies);
    free(evidence->horizon);
}

int pn_silences_needed(double dropout)
{
    if (dropout == 0 || dropout == 1)
        return dropout == 0 ? 1 : MOST_SILENCES;
    return (int)pn_min(ceil(log(FALSE_SILENCE) / log(dropout)), MOST_SILENCES);
}

// True if the cell has become free.
static bool add_gain(tally *cell, uint16_t ping, double gain)
{
    if (cell->ping != ping)
        *cell = (tally){ping, (uint16_t)(ping - cell->ping) == 1 ? cell->sum : 0, 0};
    cell->sum = (uint8_t)pn_clamp(cell->base + gain, cell->sum, FULL_SUM);
    return cell->sum == FULL_SUM;
}

static void weigh_span(const pn_free_update *sweep, pn_span span, double reach)
{
    const weighing *self = sweep->context;
    pn_map *map = sweep->map;
    double rise = fabs(span.y + 0.5 - self->centre.y) + 0.5;
    for (int column = span.x0 >> 6; column <= span.x1 >> 6; column++) {
        const pn_map_tile *tile = pn_tiles_find(&map->tiles, column, span.y >> 6);
        uint64_t bits = pn_span_bits(span, column) & ~(tile ? tile->free[span.y & 63] : 0);
        tally *tallies = bits ? pn_tiles_use(&self->evidence->tallies, column, span.y >> 6) : NULL;
        for (; bits; bits &= bits - 1) {
            int x = 64 * column + __builtin_ctzll(bits);
            double corner = pn_length((pn_vec){fabs(x + 0.5 - self->centre.x) + 0.5, rise});
            double gain = (reach * map->cells_per_metre - corner) * self->per_cell -
                          ALLOWANCE * FULL_SUM / THRESHOLD;
            tally *cell = &tallies[(span.y & 63) * PN_MAP_TILE + (x & 63)];
            if (add_gain(cell, self->evidence->ping, pn_min(gain, self->most)))
                pn_map_mark_free(map, &(pn_span){span.y, x, x}, 1);
        }
    }
}

static void weigh_spans(const pn_free_update *sweep, const pn_span *spans, int count, double reach)
{
    for (int i = 0; i < count; i++)
        weigh_span(sweep, spans[i], reach);
}

static void weigh_sectors(const pn_free_update *sweep, pn_free_space *horizon, pn_vec centre,
                          const pn_sector *sectors, int count)
{
    pn_free_space_clear(horizon, centre);
    pn_free_space_add(horizon, sectors, count);
    pn_update_free_space(sweep, horizon);
}

// Where echoes get lost, all that rests on a silence counts for little, and the rest in full.
void pn_cusum_update(pn_cusum *evidence, pn_map *map, pn_sector *sectors, int count,
                     const pn_scan *scan)
{
    double noise = pn_max(scan->noise, 1e-6 * map->cell);
    weighing self = {
        .evidence = evidence,
        .centre = pn_map_locate(map, scan->pose.at),
        .per_cell = map->cell / noise * FULL_SUM / THRESHOLD,
        .most = ceil((double)FULL_SUM / pn_silences_needed(scan->dropout)),
    };
    pn_free_update sweep = {map, TOLERATED_SHORTFALL * scan->noise, weigh_spans, &self};
    evidence->ping++;
    int silences = 0;
    for (int i = 0; i < count && scan->dropout > 0; i++)
        silences += sectors[i].reach >= scan->range;
    if (silences > 0)
        weigh_sectors(&sweep, evidence->horizon, scan->pose.at, sectors, count);
    for (int i = 0; i < count && silences > 0; i++)
        sectors[i].reach = sectors[i].reach < scan->range ? sectors[i].reach : 0;
    self.most = FULL_SUM;
    weigh_sectors(&sweep, evidence->horizon, scan->pose.at, sectors, count);
    map->tiles.exhausted |= evidence->tallies.exhausted;
}
