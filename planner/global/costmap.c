#include "planner/global/costmap.h"

#include <stdlib.h>
#include <string.h>

// The tolls with a suspect, a likely and a solid cell at the robot's rim, and under the robot. A
// doubt costs less than the detour round a room, so that the robot goes to look.
static const double SUSPECT_AT_RIM = 7;
static const double LIKELY_AT_RIM = 16;
static const double SOLID_AT_RIM = 16;
static const double SUSPECT_UNDER = 32;
static const double LIKELY_UNDER = 240;
// A toll falls off across the margin as this power: gently at the edge, so that routes round off.
static const double FALL_OFF = 2;
// Robot radii. Rounding to cells may put a robot, or a goal, that is beside a wall too near it.
static const double HAVEN_RADIUS = 0.5;

static uint8_t toll_for(int grade, double distance, double radius, double margin)
{
    const double at_rim[] = {SUSPECT_AT_RIM, LIKELY_AT_RIM, SOLID_AT_RIM};
    const double under[] = {SUSPECT_UNDER, LIKELY_UNDER, PN_COST_LETHAL};
    if (distance < radius)
        return (uint8_t)under[grade];
    double intrusion = pn_max(1 - (distance - radius) / margin, 0);
    return (uint8_t)lround(at_rim[grade] * pow(intrusion, FALL_OFF));
}

bool pn_costmap_init(pn_costmap *tolls, const pn_map *map, double radius, double margin)
{
    *tolls = (pn_costmap){.map = map, .radius = radius, .epoch = 1};
    int reach = tolls->reach = (int)pn_min((radius + margin) / map->cell, PN_COST_REACH);
    for (int grade = 0; grade < PN_ECHO_LEVELS; grade++)
        for (int y = -reach; y <= reach; y++)
            for (int x = -reach; x <= reach; x++)
                tolls->kernels[grade][y + reach][x + reach + PN_COST_BLOCK_SIDE] =
                    toll_for(grade, sqrt(x * x + y * y) * map->cell, radius, margin);

    pn_vec inset = {radius, radius};
    pn_vec low = pn_map_locate(map, pn_add(map->extent.min, inset));
    pn_vec high = pn_map_locate(map, pn_sub(map->extent.max, inset));
    tolls->inside = (pn_cells){(int)low.x, (int)low.y, (int)high.x, (int)high.y};
    return pn_tiles_init(&tolls->tiles, map->tiles.columns, map->tiles.rows, sizeof(pn_cost_tile));
}

void pn_costmap_free(pn_costmap *tolls)
{
    pn_tiles_free(&tolls->tiles);
    free(tolls->bars.items);
}

void pn_costmap_refresh(pn_costmap *tolls, pn_vec robot, pn_disc goal)
{
    double least = HAVEN_RADIUS * tolls->radius;
    tolls->epoch++;
    tolls->havens[0] = (pn_disc){robot, least};
    tolls->havens[1] = (pn_disc){goal.centre, pn_max(goal.radius, least)};
}

void pn_costmap_block_zone(pn_costmap *tolls, pn_disc place)
{
    if (!PN_PUSH(tolls->bars, place))
        tolls->tiles.exhausted = true;
    tolls->bar_changes++;
    tolls->epoch++;
}

void pn_costmap_clear_zones(pn_costmap *tolls)
{
    tolls->bar_changes += tolls->bars.count > 0;
    tolls->bars.count = 0;
    tolls->epoch++;
}

// The map's tiles within reach of a block, by row and column.
typedef struct window {
    int x, y; // its lower left cell
    const pn_map_tile *tiles[2][2];
    uint32_t revision; // 1 if nothing there has ever set a toll
} window;

static window window_round(const pn_costmap *tolls, int block_x, int block_y)
{
    window view = {block_x - tolls->reach, block_y - tolls->reach, {{NULL}}, 1};
    int last = PN_COST_BLOCK_SIDE - 1 + 2 * tolls->reach;
    for (int row = view.y >> 6; row <= (view.y + last) >> 6; row++)
        for (int column = view.x >> 6; column <= (view.x + last) >> 6; column++)
            view.tiles[row - (view.y >> 6)][column - (view.x >> 6)] =
                pn_tiles_find(&tolls->map->tiles, column, row);
    for (int y = (view.y & 63) >> 4; y <= ((view.y & 63) + last) >> 4; y++)
        for (int x = (view.x & 63) >> 4; x <= ((view.x & 63) + last) >> 4; x++) {
            const pn_map_tile *tile = view.tiles[y >> 2][x >> 2];
            view.revision += tile ? tile->revisions[y & 3][x & 3] : 0;
        }
    view.revision += tolls->bar_changes;
    return view;
}

static uint64_t window_row(const window *view, int row, int grade)
{
    int y = (view->y & 63) + row;
    int shift = view->x & 63;
    const pn_map_tile *const *pair = view->tiles[y >> 6];
    uint64_t bits = pair[0] ? pair[0]->echo[grade][y & 63] >> shift : 0;
    return pair[1] ? bits | pair[1]->echo[grade][y & 63] << (64 - shift) : bits;
}

// A row of a block is one vector.
typedef uint8_t block_row __attribute__((vector_size(PN_COST_BLOCK_SIDE)));
typedef block_row block[PN_COST_BLOCK_SIDE];

static void raise_row(block_row *row, const uint8_t *kernel)
{
    block_row offered;
    memcpy(&offered, kernel, sizeof offered);
    block_row is_higher = (block_row)(offered > *row);
    *row = (offered & is_higher) | (*row & ~is_higher);
}

// Lays the kernel over the block for each cell in `bits`, a row of the window.
static void stamp_row(const pn_costmap *tolls, block cells, int row, uint64_t bits, int grade)
{
    int span = 2 * tolls->reach;
    int first = row > span ? row - span : 0;
    int last = row < PN_COST_BLOCK_SIDE ? row : PN_COST_BLOCK_SIDE - 1;
    for (; bits; bits &= bits - 1) {
        int offset = span + PN_COST_BLOCK_SIDE - __builtin_ctzll(bits);
        for (int y = first; y <= last; y++)
            raise_row(&cells[y], &tolls->kernels[grade][y + span - row][offset]);
    }
}

static void stamp_echoes(const pn_costmap *tolls, block cells, const window *view)
{
    int size = PN_COST_BLOCK_SIDE + 2 * tolls->reach;
    for (int row = 0; row < size; row++) {
        uint64_t bits = window_row(view, row, 0) & ((UINT64_C(1) << size) - 1);
        for (int grade = 0; bits; grade++) {
            uint64_t higher = grade < 2 ? bits & window_row(view, row, grade + 1) : 0;
            stamp_row(tolls, cells, row, bits & ~higher, grade);
            bits = higher;
        }
    }
}

static bool disc_holds_cell(const pn_costmap *tolls, const pn_disc *disc, int x, int y)
{
    pn_vec offset = pn_sub(pn_map_centre(tolls->map, x, y), disc->centre);
    return pn_dot(offset, offset) <= disc->radius * disc->radius;
}

static void stamp_bars(const pn_costmap *tolls, block cells, int block_x, int block_y)
{
    pn_vec corner = pn_map_centre(tolls->map, block_x, block_y);
    for (size_t i = 0; i < tolls->bars.count; i++) {
        const pn_disc *bar = &tolls->bars.items[i];
        if (pn_distance(corner, bar->centre) >
            bar->radius + 2 * PN_COST_BLOCK_SIDE * tolls->map->cell)
            continue;
        for (int y = 0; y < PN_COST_BLOCK_SIDE; y++)
            for (int x = 0; x < PN_COST_BLOCK_SIDE; x++)
                if (disc_holds_cell(tolls, bar, block_x + x, block_y + y))
                    cells[y][x] = PN_COST_BLOCKED;
    }
}

static bool is_inside(const pn_costmap *tolls, int x, int y)
{
    const pn_cells *inside = &tolls->inside;
    return x >= inside->x0 && x <= inside->x1 && y >= inside->y0 && y <= inside->y1;
}

static void stamp_world_edge(const pn_costmap *tolls, block cells, int block_x, int block_y)
{
    if (is_inside(tolls, block_x, block_y) &&
        is_inside(tolls, block_x + PN_COST_BLOCK_SIDE - 1, block_y + PN_COST_BLOCK_SIDE - 1))
        return;
    for (int y = 0; y < PN_COST_BLOCK_SIDE; y++)
        for (int x = 0; x < PN_COST_BLOCK_SIDE; x++)
            if (!is_inside(tolls, block_x + x, block_y + y))
                cells[y][x] = PN_COST_LETHAL;
}

static void work_out_block(const pn_costmap *tolls, pn_cost_tile *tile, const window *view)
{
    int x = view->x + tolls->reach;
    int y = view->y + tolls->reach;
    block cells = {{0}};
    if (view->revision > 1)
        stamp_echoes(tolls, cells, view);
    stamp_world_edge(tolls, cells, x, y);
    stamp_bars(tolls, cells, x, y);
    for (int row = 0; row < PN_COST_BLOCK_SIDE; row++)
        memcpy(&tile->tolls[(y & 63) + row][x & 63], &cells[row], PN_COST_BLOCK_SIDE);
}

static int current_toll(pn_costmap *tolls, int x, int y)
{
    pn_cost_tile *tile = pn_tiles_use(&tolls->tiles, x >> 6, y >> 6);
    pn_cost_block *state = &tile->blocks[y >> 4 & 3][x >> 4 & 3];
    if (state->checked != tolls->epoch) {
        window view = window_round(tolls, x & -PN_COST_BLOCK_SIDE, y & -PN_COST_BLOCK_SIDE);
        if (state->revision != view.revision)
            work_out_block(tolls, tile, &view);
        *state = (pn_cost_block){tolls->epoch, view.revision};
    }
    return tile->tolls[y & 63][x & 63];
}

int pn_cost_compute(pn_costmap *tolls, int x, int y)
{
    // Not even a haven opens the map's border, which is what keeps a search on the map.
    if (x < 2 || y < 2 || x >= tolls->map->width - 2 || y >= tolls->map->height - 2)
        return PN_COST_BLOCKED;
    int toll = current_toll(tolls, x, y);
    if (toll == PN_COST_LETHAL && (disc_holds_cell(tolls, &tolls->havens[0], x, y) ||
                                   disc_holds_cell(tolls, &tolls->havens[1], x, y)))
        return PN_COST_EXEMPT;
    return toll;
}

// Whether going this way from the point leads only away from all that was ever seen.
static bool leaves_all_tolls(const pn_costmap *tolls, pn_vec point, pn_vec way)
{
    const pn_cells *seen = &tolls->map->seen;
    pn_vec at = pn_map_locate(tolls->map, point);
    int reach = tolls->reach + 1;
    return (way.x >= 0 && at.x > seen->x1 + reach) || (way.x <= 0 && at.x < seen->x0 - reach) ||
           (way.y >= 0 && at.y > seen->y1 + reach) || (way.y <= 0 && at.y < seen->y0 - reach);
}

double pn_line_cost(pn_costmap *tolls, pn_vec a, pn_vec b, double budget)
{
    double length = pn_distance(a, b);
    int count = (int)(length / pn_cost_spacing(tolls)) + 1;
    pn_vec step = pn_scale(pn_sub(b, a), 1.0 / count);
    double per_toll = length / count / PN_COST_UNIT;
    double cost = length;
    bool ends_inside = pn_cost_at(tolls, b) < PN_COST_LETHAL;
    for (int i = 0; i < count; i++) {
        pn_vec point = pn_step(a, step, i + 0.5);
        if (i % PN_COST_BLOCK_SIDE == PN_COST_BLOCK_SIDE - 1 && ends_inside &&
            leaves_all_tolls(tolls, point, step))
            break;
        int toll = pn_cost_at(tolls, point);
        cost += toll * per_toll;
        if (toll >= PN_COST_LETHAL || cost > budget)
            return INFINITY;
    }
    return cost;
}
