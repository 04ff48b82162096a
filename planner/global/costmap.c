#include "planner/global/costmap.h"

#include "base/simd.h"

#include <stdlib.h>
#include <string.h>

// The costs with a suspect, a likely and a solid cell at the robot's rim, and under the robot. An
// uncertain cell costs less than a detour around a room, so the robot checks it from close by.
static const double SUSPECT_AT_RIM = 7;
static const double LIKELY_AT_RIM = 16;
static const double SOLID_AT_RIM = 16;
static const double SUSPECT_UNDER = 32;
static const double LIKELY_UNDER = 240;
// A cost falls off across the margin as this power: gently at the edge, so that paths take corners
// smoothly.
static const double FALL_OFF = 2;
// Robot radii. Rounding to cells may put a robot, or a goal, that is beside a wall too near it.
static const double EXEMPT_RADIUS = 0.5;

uint8_t pn_cost_at_distance(int level, double distance, double radius, double margin)
{
    const double at_rim[] = {SUSPECT_AT_RIM, LIKELY_AT_RIM, SOLID_AT_RIM};
    const double under[] = {SUSPECT_UNDER, LIKELY_UNDER, PN_COST_LETHAL};
    if (distance < radius)
        return (uint8_t)under[level];
    double intrusion = pn_max(1 - (distance - radius) / margin, 0);
    return (uint8_t)lround(at_rim[level] * pow(intrusion, FALL_OFF));
}

bool pn_costmap_init(pn_costmap *costmap, const pn_map *map, pn_disc core, double margin)
{
    double radius = core.radius;
    *costmap = (pn_costmap){.map = map,
                            .margin = margin,
                            .exempt_radius = pn_length(core.centre) + EXEMPT_RADIUS * radius,
                            .epoch = 1};
    int reach = costmap->reach = (int)pn_min((radius + margin) / map->cell, PN_COST_REACH);
    for (int level = 0; level < PN_ECHO_LEVELS; level++)
        for (int y = -reach; y <= reach; y++)
            for (int x = -reach; x <= reach; x++)
                costmap->kernels[level][y + reach][x + reach + PN_COST_BLOCK_SIDE] =
                    pn_cost_at_distance(level, sqrt(x * x + y * y) * map->cell, radius, margin);

    pn_vec inset = {radius, radius};
    pn_vec low = pn_map_locate(map, pn_add(map->extent.min, inset));
    pn_vec high = pn_map_locate(map, pn_sub(map->extent.max, inset));
    costmap->inside = (pn_cells){(int)low.x, (int)low.y, (int)high.x, (int)high.y};
    costmap->zeros = calloc(PN_MAP_TILE, PN_MAP_TILE);
    return costmap->zeros && pn_tiles_init(&costmap->tiles, map->tiles.columns, map->tiles.rows,
                                           sizeof(pn_cost_tile));
}

void pn_costmap_free(pn_costmap *costmap)
{
    for (size_t i = 0; i < costmap->tiles.used.count; i++) {
        const pn_cost_tile *tile = costmap->tiles.used.items[i];
        if (tile->costs != costmap->zeros)
            free(tile->costs);
    }
    free(costmap->zeros);
    pn_tiles_free(&costmap->tiles);
    free(costmap->blocked_zones.items);
}

void pn_costmap_refresh(pn_costmap *costmap, pn_vec robot, pn_disc goal)
{
    double least = costmap->exempt_radius;
    costmap->epoch++;
    costmap->exempt_zones[0] = (pn_disc){robot, least};
    costmap->exempt_zones[1] = (pn_disc){goal.centre, pn_max(goal.radius, least)};
}

void pn_costmap_block_zone(pn_costmap *costmap, pn_disc place)
{
    if (!PN_PUSH(costmap->blocked_zones, place))
        costmap->tiles.exhausted = true;
    costmap->zone_changes++;
    costmap->epoch++;
}

void pn_costmap_clear_zones(pn_costmap *costmap)
{
    costmap->zone_changes += costmap->blocked_zones.count > 0;
    costmap->blocked_zones.count = 0;
    costmap->epoch++;
}

// The map's tiles within reach of a block, by row and column.
typedef struct window {
    int x, y; // its lower left cell
    const pn_map_tile *tiles[2][2];
    uint32_t revision; // 1 if nothing there has ever had a cost
} window;

static window window_round(const pn_costmap *costmap, int block_x, int block_y)
{
    window view = {block_x - costmap->reach, block_y - costmap->reach, {{NULL}}, 1};
    int last = PN_COST_BLOCK_SIDE - 1 + 2 * costmap->reach;
    for (int row = view.y >> 6; row <= (view.y + last) >> 6; row++)
        for (int column = view.x >> 6; column <= (view.x + last) >> 6; column++)
            view.tiles[row - (view.y >> 6)][column - (view.x >> 6)] =
                pn_tiles_find(&costmap->map->tiles, column, row);
    for (int y = (view.y & 63) >> 4; y <= ((view.y & 63) + last) >> 4; y++)
        for (int x = (view.x & 63) >> 4; x <= ((view.x & 63) + last) >> 4; x++) {
            const pn_map_tile *tile = view.tiles[y >> 2][x >> 2];
            view.revision += tile ? tile->revisions[y & 3][x & 3] : 0;
        }
    view.revision += costmap->zone_changes;
    return view;
}

static uint64_t window_row(const window *view, int row, int level)
{
    int y = (view->y & 63) + row;
    int shift = view->x & 63;
    const pn_map_tile *const *pair = view->tiles[y >> 6];
    uint64_t bits = pair[0] ? pair[0]->echo[level][y & 63] >> shift : 0;
    return pair[1] ? bits | pair[1]->echo[level][y & 63] << (64 - shift) : bits;
}

typedef uint8_t block[PN_COST_BLOCK_SIDE][PN_COST_BLOCK_SIDE];

static void raise_row(uint8_t *restrict row, const uint8_t *restrict kernel)
{
    PN_VECTOR_LOOP
    for (int x = 0; x < PN_COST_BLOCK_SIDE; x++)
        row[x] = kernel[x] > row[x] ? kernel[x] : row[x];
}

// Lays the kernel over the block for each cell in `bits`, a row of the window.
static void stamp_row(const pn_costmap *costmap, block cells, int row, uint64_t bits, int level)
{
    int span = 2 * costmap->reach;
    int first = row > span ? row - span : 0;
    int last = row < PN_COST_BLOCK_SIDE ? row : PN_COST_BLOCK_SIDE - 1;
    for (; bits; bits &= bits - 1) {
        int offset = span + PN_COST_BLOCK_SIDE - __builtin_ctzll(bits);
        for (int y = first; y <= last; y++)
            raise_row(cells[y], &costmap->kernels[level][y + span - row][offset]);
    }
}

static void stamp_echoes(const pn_costmap *costmap, block cells, const window *view)
{
    int size = PN_COST_BLOCK_SIDE + 2 * costmap->reach;
    for (int row = 0; row < size; row++) {
        uint64_t bits = window_row(view, row, 0) & ((UINT64_C(1) << size) - 1);
        for (int level = 0; bits; level++) {
            uint64_t higher = level < 2 ? bits & window_row(view, row, level + 1) : 0;
            stamp_row(costmap, cells, row, bits & ~higher, level);
            bits = higher;
        }
    }
}

static bool disc_holds_cell(const pn_costmap *costmap, const pn_disc *disc, int x, int y)
{
    pn_vec offset = pn_sub(pn_map_centre(costmap->map, x, y), disc->centre);
    return pn_dot(offset, offset) <= disc->radius * disc->radius;
}

static void stamp_blocked_zones(const pn_costmap *costmap, block cells, int block_x, int block_y)
{
    pn_vec corner = pn_map_centre(costmap->map, block_x, block_y);
    for (size_t i = 0; i < costmap->blocked_zones.count; i++) {
        const pn_disc *zone = &costmap->blocked_zones.items[i];
        if (pn_distance(corner, zone->centre) >
            zone->radius + 2 * PN_COST_BLOCK_SIDE * costmap->map->cell)
            continue;
        for (int y = 0; y < PN_COST_BLOCK_SIDE; y++)
            for (int x = 0; x < PN_COST_BLOCK_SIDE; x++)
                if (disc_holds_cell(costmap, zone, block_x + x, block_y + y))
                    cells[y][x] = PN_COST_BLOCKED;
    }
}

static bool is_inside(const pn_costmap *costmap, int x, int y)
{
    const pn_cells *inside = &costmap->inside;
    return x >= inside->x0 && x <= inside->x1 && y >= inside->y0 && y <= inside->y1;
}

static void stamp_world_edge(const pn_costmap *costmap, block cells, int block_x, int block_y)
{
    if (is_inside(costmap, block_x, block_y) &&
        is_inside(costmap, block_x + PN_COST_BLOCK_SIDE - 1, block_y + PN_COST_BLOCK_SIDE - 1))
        return;
    for (int y = 0; y < PN_COST_BLOCK_SIDE; y++)
        for (int x = 0; x < PN_COST_BLOCK_SIDE; x++)
            if (!is_inside(costmap, block_x + x, block_y + y))
                cells[y][x] = PN_COST_LETHAL;
}

static bool is_all_zero(block cells)
{
    static const block zeros = {{0}};
    return memcmp(cells, zeros, sizeof zeros) == 0;
}

// Gives the tile costs of its own. False if memory ran out.
static bool unshare(pn_costmap *costmap, pn_cost_tile *tile)
{
    uint8_t *costs = costmap->tiles.exhausted ? NULL : calloc(PN_MAP_TILE, PN_MAP_TILE);
    tile->costs = costs ? costs : tile->costs;
    costmap->tiles.exhausted |= !costs;
    return costs != NULL;
}

static void compute_block(pn_costmap *costmap, pn_cost_tile *tile, const window *view)
{
    int x = view->x + costmap->reach;
    int y = view->y + costmap->reach;
    block cells = {{0}};
    if (view->revision > 1)
        stamp_echoes(costmap, cells, view);
    stamp_world_edge(costmap, cells, x, y);
    stamp_blocked_zones(costmap, cells, x, y);
    tile->costs = tile->costs ? tile->costs : costmap->zeros;
    if (tile->costs == costmap->zeros && (is_all_zero(cells) || !unshare(costmap, tile)))
        return;
    for (int row = 0; row < PN_COST_BLOCK_SIDE; row++)
        memcpy(&tile->costs[((y & 63) + row) * PN_MAP_TILE + (x & 63)], cells[row],
               PN_COST_BLOCK_SIDE);
}

bool pn_costmap_tile_is_clear(const pn_costmap *costmap, int column, int row)
{
    const pn_map *map = costmap->map;
    pn_cells near = {PN_MAP_TILE * column - costmap->reach, PN_MAP_TILE * row - costmap->reach,
                     PN_MAP_TILE * (column + 1) + costmap->reach,
                     PN_MAP_TILE * (row + 1) + costmap->reach};
    if (!is_inside(costmap, near.x0, near.y0) || !is_inside(costmap, near.x1, near.y1))
        return false;
    for (int y = near.y0 >> 4; y <= near.y1 >> 4; y++)
        for (int x = near.x0 >> 4; x <= near.x1 >> 4; x++) {
            const pn_map_tile *tile = pn_tiles_find(&map->tiles, x >> 2, y >> 2);
            if (tile && tile->revisions[y & 3][x & 3] > 0)
                return false;
        }
    pn_box box = {pn_map_centre(map, near.x0, near.y0), pn_map_centre(map, near.x1, near.y1)};
    for (size_t i = 0; i < costmap->blocked_zones.count; i++) {
        pn_disc zone = costmap->blocked_zones.items[i];
        if (pn_box_holds(pn_box_grown(box, zone.radius), zone.centre))
            return false;
    }
    return true;
}

static int current_cost(pn_costmap *costmap, int x, int y)
{
    pn_cost_tile *tile = pn_tiles_use(&costmap->tiles, x >> 6, y >> 6);
    pn_cost_block *state = &tile->blocks[y >> 4 & 3][x >> 4 & 3];
    if (state->checked != costmap->epoch) {
        window view = window_round(costmap, x & -PN_COST_BLOCK_SIDE, y & -PN_COST_BLOCK_SIDE);
        if (state->revision != view.revision)
            compute_block(costmap, tile, &view);
        *state = (pn_cost_block){costmap->epoch, view.revision};
    }
    return tile->costs[(y & 63) * PN_MAP_TILE + (x & 63)];
}

int pn_cost_compute(pn_costmap *costmap, int x, int y)
{
    // Not even an exempt zone opens the map's border, which is what keeps a search on the map.
    if (x < 2 || y < 2 || x >= costmap->map->width - 2 || y >= costmap->map->height - 2)
        return PN_COST_BLOCKED;
    int cost = current_cost(costmap, x, y);
    if (cost == PN_COST_LETHAL && (disc_holds_cell(costmap, &costmap->exempt_zones[0], x, y) ||
                                   disc_holds_cell(costmap, &costmap->exempt_zones[1], x, y)))
        return PN_COST_EXEMPT;
    return cost;
}

// Whether going this way from the point leads only away from all that was ever seen.
static bool leaves_mapped_area(const pn_costmap *costmap, pn_vec point, pn_vec way)
{
    const pn_cells *seen = &costmap->map->seen;
    pn_vec at = pn_map_locate(costmap->map, point);
    int reach = costmap->reach + 1;
    return (way.x >= 0 && at.x > seen->x1 + reach) || (way.x <= 0 && at.x < seen->x0 - reach) ||
           (way.y >= 0 && at.y > seen->y1 + reach) || (way.y <= 0 && at.y < seen->y0 - reach);
}

// Reads cells in a row, and finds a block only when it enters one.
typedef struct cost_reader {
    pn_costmap *costmap;
    int block_x, block_y;
    const uint8_t *costs; // of that block; NULL if it is not current
} cost_reader;

static inline int read_cost(cost_reader *reader, int x, int y)
{
    const int within = PN_COST_BLOCK_SIDE - 1;
    if (((x & ~within) != reader->block_x) | ((y & ~within) != reader->block_y) | !reader->costs)
        *reader = (cost_reader){reader->costmap, x & ~within, y & ~within,
                                pn_cost_in_place(reader->costmap, x & ~within, y & ~within)};
    int cost =
        reader->costs ? reader->costs[(y & within) * PN_MAP_TILE + (x & within)] : PN_COST_LETHAL;
    return cost != PN_COST_LETHAL ? cost : pn_cost_compute(reader->costmap, x, y);
}

// The points are in fixed point, with 32 bits below a cell.
double pn_line_cost(pn_costmap *costmap, pn_vec a, pn_vec b, double budget)
{
    const double one = 0x1p32;
    double length = pn_distance(a, b);
    int count = (int)(length / pn_cost_spacing(costmap)) + 1;
    pn_vec step = pn_scale(pn_sub(b, a), 1.0 / count);
    pn_vec first = pn_map_locate(costmap->map, pn_step(a, step, 0.5));
    pn_vec stride = pn_scale(step, costmap->map->cells_per_metre * one);
    int64_t x = (int64_t)(first.x * one);
    int64_t y = (int64_t)(first.y * one);
    double per_unit = length / count / PN_COST_UNIT;
    double total = length;
    cost_reader reader = {.costmap = costmap};
    bool ends_inside = count >= PN_COST_BLOCK_SIDE && pn_cost_at(costmap, b) < PN_COST_LETHAL;
    for (int i = 0; i < count; i++, x += (int64_t)stride.x, y += (int64_t)stride.y) {
        if (i % PN_COST_BLOCK_SIDE == PN_COST_BLOCK_SIDE - 1 && ends_inside &&
            leaves_mapped_area(costmap, pn_step(a, step, i + 0.5), step))
            break;
        int cost = read_cost(&reader, (int)(x >> 32), (int)(y >> 32));
        total += cost * per_unit;
        if (cost >= PN_COST_LETHAL || total > budget)
            return INFINITY;
    }
    return total;
}
