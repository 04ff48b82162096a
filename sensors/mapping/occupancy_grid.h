// The robot's occupancy grid. Each cell is unknown, observed free, or occupied with one of three
// levels of belief.
#ifndef PN_SENSORS_MAPPING_OCCUPANCY_GRID_H
#define PN_SENSORS_MAPPING_OCCUPANCY_GRID_H

#include "base/shapes.h"
#include "base/tiles.h"

#include <stdint.h>

typedef enum pn_belief {
    PN_UNKNOWN,
    PN_SUSPECT, // on the arc of an echo
    PN_LIKELY,  // on an arc that is mostly observed free
    PN_SOLID,   // the only possible source of an echo
    PN_FREE,    // the whole cell was observed free
} pn_belief;

// A rectangle of cells, both ends included. Empty if x0 > x1.
typedef struct pn_cells {
    int x0, y0, x1, y1;
} pn_cells;

// The cells x0 to x1 of row y.
typedef struct pn_span {
    int y, x0, x1;
} pn_span;

enum {
    PN_MAP_TILE = 64, // cells along a tile's side: a row is one word
    PN_BAND_STEP = 8, // rows that SIMD lanes take together
    PN_ECHO_LEVELS = 3,
};

// One span for each of some rows, all in one row of tiles. A span is empty if x0 > x1.
typedef struct pn_band {
    int y, count;    // of the first row, and a multiple of PN_BAND_STEP
    pn_cells bounds; // of the spans that are not empty
    int x0[PN_MAP_TILE], x1[PN_MAP_TILE];
} pn_band;

// Rounds up to a multiple of PN_BAND_STEP.
static inline int pn_band_rows(int rows)
{
    return (rows + PN_BAND_STEP - 1) & -PN_BAND_STEP;
}

typedef struct pn_map_tile {
    uint64_t free[PN_MAP_TILE];
    uint64_t echo[PN_ECHO_LEVELS][PN_MAP_TILE]; // at least suspect, at least likely, and solid
    uint64_t ever_free[PN_MAP_TILE];            // observed free at some time
    uint32_t revisions[4][4];                   // counts changes to `echo`, per 16 x 16 cells
} pn_map_tile;

typedef struct pn_map {
    pn_box extent; // of the world
    pn_vec origin; // the lower left corner of cell (0, 0), a little outside the extent
    double cell, cells_per_metre;
    int width, height;
    pn_cells seen; // bounds all cells that are not unknown
    pn_tiles tiles;
} pn_map;

bool pn_map_init(pn_map *map, pn_box extent, double cell);
void pn_map_free(pn_map *map);

// Unknown outside the map.
pn_belief pn_map_belief(const pn_map *map, int x, int y);

// Makes the cells free, whatever they were. They must lie on the map.
void pn_map_mark_free(pn_map *map, pn_span span);
void pn_map_mark_band_free(pn_map *map, const pn_band *band);

// Raises the belief of the cells that were never free.
void pn_map_mark_static(pn_map *map, pn_span span, pn_belief belief);

// Raises the belief of all the cells, because an obstacle has moved into free space.
void pn_map_mark_dynamic(pn_map *map, pn_span span, pn_belief belief);

// Resets to unknown the occupied cells that were once free. With `demotes_rest`, the other occupied
// cells drop to PN_SUSPECT.
void pn_map_forget(pn_map *map, bool demotes_rest);

typedef struct pn_cell_counts {
    int never_free;
    int echoes[PN_ECHO_LEVELS]; // those of them that have at least each level
} pn_cell_counts;

// Adds the spans' cells to the counts.
void pn_map_count(const pn_map *map, const pn_span *spans, int count, pn_cell_counts *counts);

bool pn_map_was_ever_free(const pn_map *map, pn_vec point);

long pn_map_count_ever_free(const pn_map *map);

// Whether every cell that touches the disc is free. The part of the disc more than half a radius
// behind its centre is ignored.
bool pn_map_front_is_free(const pn_map *map, pn_disc disc, pn_vec facing);

// The bits of a tile's row that belong to the span.
static inline uint64_t pn_span_bits(pn_span span, int column)
{
    uint64_t from = column == span.x0 >> 6 ? UINT64_MAX << (span.x0 & 63) : UINT64_MAX;
    return column == span.x1 >> 6 ? from & UINT64_MAX >> (63 - (span.x1 & 63)) : from;
}

// The same for a band's span, which may be empty or miss the tile.
static inline uint64_t pn_band_bits(const pn_band *band, int index, int column)
{
    int first = band->x0[index] - PN_MAP_TILE * column;
    int last = band->x1[index] - PN_MAP_TILE * column;
    uint64_t whole = (uint64_t)(int64_t) - ((first < PN_MAP_TILE) & (last >= 0));
    return whole << (uint64_t)(pn_max_int(first, 0) & 63) &
           whole >> (uint64_t)(pn_max_int(63 - last, 0) & 63);
}

// A point in units of cells, from the map's origin.
static inline pn_vec pn_map_locate(const pn_map *map, pn_vec point)
{
    return pn_scale(pn_sub(point, map->origin), map->cells_per_metre);
}

// The cells of the map that the box touches.
static inline pn_cells pn_map_cells_in(const pn_map *map, pn_box box)
{
    pn_vec low = pn_map_locate(map, box.min);
    pn_vec high = pn_map_locate(map, box.max);
    return (pn_cells){(int)pn_max(low.x, 0), (int)pn_max(low.y, 0),
                      pn_floor(pn_min(high.x, map->width - 1)),
                      pn_floor(pn_min(high.y, map->height - 1))};
}

static inline pn_vec pn_map_centre(const pn_map *map, int x, int y)
{
    return pn_step(map->origin, (pn_vec){x + 0.5, y + 0.5}, map->cell);
}

#endif
