// The robot's map as the planner sees it: what it costs to put the robot's centre in each cell.
#ifndef PN_PLANNER_GLOBAL_COSTMAP_H
#define PN_PLANNER_GLOBAL_COSTMAP_H

#include "planner/global/traffic_layer.h"

enum {
    PN_COST_UNIT = 4,      // a metre under a toll of this much costs two
    PN_COST_EXEMPT = 32,   // for what is too near, where the robot or its goal already is
    PN_COST_LETHAL = 254,  // the robot would touch something solid
    PN_COST_BLOCKED = 255, // the robot has tried to get there, and could not

    PN_COST_BLOCK_SIDE = 16, // cells along the side of the blocks in which tolls are worked out
    PN_COST_REACH = 20,      // the furthest, in cells, that an echo can set a toll
};

typedef struct pn_cost_block {
    uint32_t checked;  // the epoch in which it was last found current
    uint32_t revision; // of the map around it, when it was worked out
} pn_cost_block;

typedef struct pn_cost_tile {
    uint8_t tolls[PN_MAP_TILE][PN_MAP_TILE];
    pn_cost_block blocks[PN_MAP_TILE / PN_COST_BLOCK_SIDE][PN_MAP_TILE / PN_COST_BLOCK_SIDE];
} pn_cost_tile;

typedef struct pn_costmap {
    const pn_map *map;
    double radius;
    int reach;
    // The tolls round one cell of each grade of echo, with a block's width of zeros on either side.
    uint8_t kernels[PN_ECHO_LEVELS][2 * PN_COST_REACH + 1]
                   [2 * (PN_COST_REACH + PN_COST_BLOCK_SIDE)];
    pn_cells inside; // the cells far enough from the world's edge
    pn_tiles tiles;
    uint32_t epoch;
    PN_ARRAY(pn_disc) bars;
    uint32_t bar_changes;
    pn_traffic traffic;
    pn_disc havens[2]; // round the robot and its goal, nothing counts as too near
} pn_costmap;

bool pn_costmap_init(pn_costmap *tolls, const pn_map *map, double radius, double margin);
void pn_costmap_free(pn_costmap *tolls);

// Call before reading tolls, whenever the map may have changed or the robot moved.
void pn_costmap_refresh(pn_costmap *tolls, pn_vec robot, pn_disc goal);

void pn_costmap_block_zone(pn_costmap *tolls, pn_disc place);
void pn_costmap_clear_zones(pn_costmap *tolls);

int pn_cost_compute(pn_costmap *tolls, int x, int y);

// The cell's toll in place, if its block is current; rows are PN_MAP_TILE apart. No haven is in it.
static inline const uint8_t *pn_cost_in_place(const pn_costmap *tolls, int x, int y)
{
    const pn_cost_tile *tile = pn_tiles_find(&tolls->tiles, x >> 6, y >> 6);
    bool is_current = tile && tile->blocks[y >> 4 & 3][x >> 4 & 3].checked == tolls->epoch;
    return is_current ? &tile->tolls[0][0] + (y & 63) * PN_MAP_TILE + (x & 63) : NULL;
}

static inline int pn_cost_of_cell(pn_costmap *tolls, int x, int y)
{
    const uint8_t *toll = pn_cost_in_place(tolls, x, y);
    return toll && *toll != PN_COST_LETHAL ? *toll : pn_cost_compute(tolls, x, y);
}

// Traffic makes a place dear, but never shuts it.
static inline int pn_cost_with_traffic(const pn_costmap *tolls, int toll, pn_vec point)
{
    if (tolls->traffic.count == 0)
        return toll;
    int passing = pn_traffic_cost(&tolls->traffic, point);
    return passing > toll ? passing : toll;
}

static inline int pn_cost_at(pn_costmap *tolls, pn_vec point)
{
    pn_vec at = pn_map_locate(tolls->map, point);
    return pn_cost_with_traffic(tolls, pn_cost_of_cell(tolls, pn_floor(at.x), pn_floor(at.y)),
                                point);
}

// Metres between the points at which a path's tolls are read.
static inline double pn_cost_spacing(const pn_costmap *tolls)
{
    return 2 * tolls->map->cell;
}

static inline double pn_weighted_length(int toll, double length)
{
    return length * (1 + toll * (1.0 / PN_COST_UNIT));
}

// The cost, in metres, of driving straight from a to b. Infinite if the way is shut, or costs more
// than `budget`.
double pn_line_cost(pn_costmap *tolls, pn_vec a, pn_vec b, double budget);

#endif
