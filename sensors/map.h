// The robot's own map: for each cell, what the sonar has proved and what it only suspects.
#ifndef PN_SENSORS_MAP_H
#define PN_SENSORS_MAP_H

#include "base/shapes.h"
#include "base/tiles.h"

#include <stdint.h>

// A cell holds the highest belief that it was ever given, so proof of free space is final.
typedef enum pn_belief {
    PN_UNKNOWN,
    PN_SUSPECT, // on the arc of an echo
    PN_LIKELY,  // on an arc of which little is left unproved
    PN_SOLID,   // the echo can have come from nowhere else
    PN_FREE,    // all of the cell lay in sectors that were proved empty
} pn_belief;

// A rectangle of cells, both ends included. Empty if x0 > x1.
typedef struct pn_cells {
    int x0, y0, x1, y1;
} pn_cells;

enum {
    PN_MAP_TILE = 64 // cells along a tile's side: a row is one word
};

typedef struct pn_map_tile {
    uint64_t free[PN_MAP_TILE];
    uint64_t echo[3][PN_MAP_TILE]; // cells that are at least suspect, at least likely, and solid
    uint32_t revision;             // counts the changes to `echo`
} pn_map_tile;

typedef struct pn_map {
    pn_box extent; // of the world
    pn_vec origin; // the lower left corner of cell (0, 0), a little outside the extent
    double cell;
    int width, height;
    pn_cells seen; // holds every cell that is not unknown
    pn_tiles tiles;
} pn_map;

bool pn_map_init(pn_map *map, pn_box extent, double cell);
void pn_map_free(pn_map *map);

// Unknown outside the map.
pn_belief pn_map_belief(const pn_map *map, int x, int y);

// Gives the cells x0 to x1 of row y this belief, unless they hold a higher one.
void pn_map_raise(pn_map *map, int y, int x0, int x1, pn_belief belief);

// How many of the cells x0 to x1 of row y hold this belief or a higher one short of free; or, for
// PN_FREE, are free.
int pn_map_count(const pn_map *map, int y, int x0, int x1, pn_belief belief);

// Whether every cell that the disc touches is free.
bool pn_map_proves_disc(const pn_map *map, pn_vec centre, double radius);

// A point in units of cells, from the map's origin.
static inline pn_vec pn_map_locate(const pn_map *map, pn_vec point)
{
    return pn_scale(pn_sub(point, map->origin), 1 / map->cell);
}

static inline pn_vec pn_map_centre(const pn_map *map, int x, int y)
{
    return pn_step(map->origin, (pn_vec){x + 0.5, y + 0.5}, map->cell);
}

#endif
