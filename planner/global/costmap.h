// The costmap: the cost of putting the robot's centre in each cell of its occupancy grid. Costs are
// computed a block at a time, when they are first read after the grid has changed.
#ifndef PN_PLANNER_GLOBAL_COSTMAP_H
#define PN_PLANNER_GLOBAL_COSTMAP_H

#include "base/footprint.h"
#include "sensors/mapping/occupancy_grid.h"

enum {
    PN_COST_UNIT = 4,      // one metre at this cost counts as two metres
    PN_COST_EXEMPT = 32,   // replaces a lethal cost in an exempt zone
    PN_COST_LETHAL = 254,  // the robot would touch something solid
    PN_COST_BLOCKED = 255, // in a blocked zone: the robot tried to get there and failed

    PN_COST_BLOCK_SIDE = 16, // in cells
    PN_COST_REACH = 20,      // the largest inflation radius, in cells
};

typedef struct pn_cost_block {
    uint32_t checked;  // the epoch in which it was last found current
    uint32_t revision; // of the map around it, when it was computed
} pn_cost_block;

typedef struct pn_cost_tile {
    uint8_t *costs; // row by row; all the tiles that have only zeros share theirs
    pn_cost_block blocks[PN_MAP_TILE / PN_COST_BLOCK_SIDE][PN_MAP_TILE / PN_COST_BLOCK_SIDE];
} pn_cost_tile;

typedef struct pn_costmap {
    const pn_map *map;
    double margin, exempt_radius;
    int reach;
    // The costs around one cell of each level of belief, with a block's width of zeros on either
    // side.
    uint8_t kernels[PN_ECHO_LEVELS][2 * PN_COST_REACH + 1]
                   [2 * (PN_COST_REACH + PN_COST_BLOCK_SIDE)];
    pn_cells inside; // the cells far enough from the world's edge
    pn_tiles tiles;
    uint8_t *zeros;
    uint32_t epoch;
    PN_ARRAY(pn_disc) blocked_zones;
    uint32_t zone_changes;
    pn_disc exempt_zones[2]; // around the robot and its goal, no cell is lethal
    // For the costs of a footprint: where the robot is, and its distance from what is lethal.
    pn_placed robot;
    double robot_clearance;
    bool is_lenient; // a solid cell is lethal only if its centre is under the footprint
} pn_costmap;

// The cost of a cell of this level of belief, at this distance from the centre of a disc.
uint8_t pn_cost_at_distance(int level, double distance, double radius, double margin);

// The costs are those of the footprint's core, so no gap is closed that the robot could pass.
bool pn_costmap_init(pn_costmap *costmap, const pn_map *map, pn_disc core, double margin);
void pn_costmap_free(pn_costmap *costmap);

// Call before reading costs, whenever the map may have changed or the robot moved.
void pn_costmap_refresh(pn_costmap *costmap, pn_vec robot, pn_disc goal);

void pn_costmap_block_zone(pn_costmap *costmap, pn_disc place);
void pn_costmap_clear_zones(pn_costmap *costmap);

// True only if no cell of the tile has a cost. It computes none.
bool pn_costmap_tile_is_clear(const pn_costmap *costmap, int column, int row);

int pn_cost_compute(pn_costmap *costmap, int x, int y);

// The cell's cost in place, if its block is current; rows are PN_MAP_TILE apart. It ignores exempt
// zones.
static inline const uint8_t *pn_cost_in_place(const pn_costmap *costmap, int x, int y)
{
    const pn_cost_tile *tile = pn_tiles_find(&costmap->tiles, x >> 6, y >> 6);
    bool is_current = tile && tile->blocks[y >> 4 & 3][x >> 4 & 3].checked == costmap->epoch;
    return is_current ? tile->costs + (y & 63) * PN_MAP_TILE + (x & 63) : NULL;
}

static inline int pn_cost_of_cell(pn_costmap *costmap, int x, int y)
{
    const uint8_t *cost = pn_cost_in_place(costmap, x, y);
    return cost && *cost != PN_COST_LETHAL ? *cost : pn_cost_compute(costmap, x, y);
}

static inline int pn_cost_at(pn_costmap *costmap, pn_vec point)
{
    pn_vec at = pn_map_locate(costmap->map, point);
    return pn_cost_of_cell(costmap, pn_floor(at.x), pn_floor(at.y));
}

// Metres between the points at which a path's costs are read.
static inline double pn_cost_spacing(const pn_costmap *costmap)
{
    return 2 * costmap->map->cell;
}

static inline double pn_weighted_length(int cost, double length)
{
    return length * (1 + cost * (1.0 / PN_COST_UNIT));
}

// The cost, in metres, of driving straight from a to b. Infinite if it crosses a lethal cell, or
// costs more than `budget`.
double pn_line_cost(pn_costmap *costmap, pn_vec a, pn_vec b, double budget);

#endif
