#include "planner/global/astar.h"

#include <stdlib.h>
#include <string.h>

enum {
    TILE = PN_MAP_TILE / 2, // nodes along a tile's side

    // A goal that is walled in would have the search cover the whole world. So once a search grows
    // long, a slow flood from the goal runs beside it, and ends it if it runs out of room.
    FLOOD_AFTER = 8192,
    FLOOD_EVERY = 16,

    COARSEN_AFTER = 65536, // expansions
    PAGE = 8,              // large nodes along the side of one of their tiles
    KEPT_TILES = 1024,     // for the next search
};

typedef struct node {
    uint32_t cost;
    uint16_t serial;
    uint8_t cell_cost;
    unsigned move : 3; // by which it was reached
    unsigned closed : 1;
    unsigned flooded : 1;
    unsigned is_large : 1;
} node;

// It stands at its tile's centre. If it is not large, the tile has small nodes in this search.
typedef struct large_node {
    node own;
    int8_t from_x, from_y; // the node that it was reached from, relative to the centre
} large_node;

// Counter-clockwise from east: odd moves are diagonal, and lie between their two even neighbours.
static const int MOVE_X[8] = {1, 1, 0, -1, -1, -1, 0, 1};
static const int MOVE_Y[8] = {0, 1, 1, 1, 0, -1, -1, -1};

typedef struct place {
    int x, y;
} place;

bool pn_astar_init(pn_astar *search, pn_costmap *costmap)
{
    *search = (pn_astar){.costmap = costmap};
    return pn_tiles_init(&search->nodes, costmap->tiles.columns, costmap->tiles.rows,
                         sizeof(node[TILE][TILE])) &&
           pn_tiles_init(&search->large_nodes, costmap->tiles.columns / PAGE + 1,
                         costmap->tiles.rows / PAGE + 1, sizeof(large_node[PAGE][PAGE]));
}

void pn_astar_free(pn_astar *search)
{
    pn_tiles_free(&search->nodes);
    pn_tiles_free(&search->large_nodes);
    free(search->open.items);
    free(search->flood.items);
    free(search->path.items);
}

// The least cost among a node's cells, and which of them has it.
static int cheapest_cell(pn_costmap *costmap, int x, int y, int *which)
{
    int least = PN_COST_BLOCKED + 1;
    for (int i = 0; i < 4 && least > 0; i++) {
        int cost = pn_cost_of_cell(costmap, 2 * x + (i & 1), 2 * y + (i >> 1));
        if (cost < least) {
            least = cost;
            *which = i;
        }
    }
    return least;
}

static void reset_node(pn_astar *search, node *fresh, int x, int y)
{
    pn_costmap *costmap = search->costmap;
    const uint8_t *cells = pn_cost_in_place(costmap, 2 * x, 2 * y);
    int cost = cells ? pn_min_int(pn_min_int(cells[0], cells[1]),
                                  pn_min_int(cells[PN_MAP_TILE], cells[PN_MAP_TILE + 1]))
                     : PN_COST_LETHAL;
    int which = 0;
    if (cost > PN_COST_EXEMPT)
        cost = cheapest_cell(costmap, x, y, &which);
    *fresh = (node){.cost = UINT32_MAX, .serial = search->serial, .cell_cost = (uint8_t)cost};
}

static inline node *current(pn_astar *search, node *found, int x, int y)
{
    if (found->serial != search->serial)
        reset_node(search, found, x, y);
    return found;
}

// The first visit to a tile decides the size of its nodes.
static large_node *large_node_at(pn_astar *search, int x, int y)
{
    large_node *page = pn_tiles_use(&search->large_nodes, x / TILE / PAGE, y / TILE / PAGE);
    search->nodes.exhausted |= search->large_nodes.exhausted;
    large_node *found = &page[y / TILE % PAGE * PAGE + x / TILE % PAGE];
    if (found->own.serial != search->serial)
        found->own = (node){UINT32_MAX, search->serial,
                            .is_large = search->expanded > COARSEN_AFTER &&
                                        pn_costmap_tile_is_clear(search->costmap, x >> 5, y >> 5)};
    return found;
}

// The map's border is blocked, so the neighbours of an open node are all on the map.
static inline node *node_at(pn_astar *search, int x, int y)
{
    size_t index = (y & 31) * TILE + (x & 31);
    node *tile = pn_tiles_find(&search->nodes, x >> 5, y >> 5);
    if (tile && tile[index].serial == search->serial)
        return &tile[index];
    node *large = search->may_coarsen ? &large_node_at(search, x, y)->own : NULL;
    if (large && large->is_large)
        return large;
    tile = pn_tiles_use(&search->nodes, x >> 5, y >> 5);
    return current(search, &tile[index], x, y);
}

static place tile_centre(int x, int y)
{
    return (place){(x & -TILE) + TILE / 2, (y & -TILE) + TILE / 2};
}

static bool is_open(const node *candidate)
{
    return candidate->cell_cost < PN_COST_LETHAL;
}

static uint32_t octile(int x, int y, place goal)
{
    int across = abs(x - goal.x);
    int up = abs(y - goal.y);
    int diagonal = across < up ? across : up;
    return (uint32_t)(PN_STRAIGHT_STEP * (across + up - 2 * diagonal) +
                      PN_DIAGONAL_STEP * diagonal);
}

// Buckets are stacks, so that of equal estimates the one nearest the goal comes first.
static void push(pn_astar *search, int x, int y, uint32_t estimate)
{
    uint32_t *bucket = &search->buckets[estimate % PN_ASTAR_BUCKETS];
    uint32_t slot = search->spare;
    if (slot) {
        search->spare = search->open.items[slot - 1].next;
    } else if (PN_RESERVE(search->open, search->open.count + 1)) {
        slot = (uint32_t)++search->open.count;
    } else {
        search->nodes.exhausted = true;
        return;
    }
    search->open.items[slot - 1] = (pn_astar_entry){x, y, *bucket};
    *bucket = slot;
}

static bool pop(pn_astar *search, uint32_t *estimate, place *next)
{
    for (int tried = 0; tried < PN_ASTAR_BUCKETS; tried++, ++*estimate) {
        uint32_t *bucket = &search->buckets[*estimate % PN_ASTAR_BUCKETS];
        if (*bucket) {
            uint32_t slot = *bucket;
            pn_astar_entry *entry = &search->open.items[slot - 1];
            *bucket = entry->next;
            entry->next = search->spare;
            search->spare = slot;
            *next = (place){entry->x, entry->y};
            return true;
        }
    }
    return false;
}

static void relax_large(pn_astar *search, place from, place to, uint32_t cost, place goal)
{
    large_node *large = large_node_at(search, to.x, to.y);
    to = tile_centre(to.x, to.y);
    cost += octile(from.x, from.y, to);
    if (cost >= large->own.cost)
        return;
    large->own.cost = cost;
    large->from_x = (int8_t)(from.x - to.x);
    large->from_y = (int8_t)(from.y - to.y);
    push(search, to.x, to.y, cost + octile(to.x, to.y, goal));
}

static inline void relax(pn_astar *search, node *to, place from, int move, uint32_t cost,
                         place goal)
{
    if (to->is_large) {
        relax_large(search, from, (place){from.x + MOVE_X[move], from.y + MOVE_Y[move]}, cost,
                    goal);
        return;
    }
    cost += pn_step_cost(move & 1 ? PN_DIAGONAL_STEP : PN_STRAIGHT_STEP, to->cell_cost);
    if (cost >= to->cost || !is_open(to))
        return;
    to->cost = cost;
    to->move = (unsigned)move & 7U;
    int x = from.x + MOVE_X[move];
    int y = from.y + MOVE_Y[move];
    push(search, x, y, cost + octile(x, y, goal));
}

static void expand(pn_astar *search, node *from, place at, place goal)
{
    uint32_t cost = from->cost;
    bool is_mid_tile = ((at.x + 1) & 31) > 1 && ((at.y + 1) & 31) > 1;
    node *around[8];
    for (int move = 0; move < 8; move++) {
        int x = at.x + MOVE_X[move];
        int y = at.y + MOVE_Y[move];
        around[move] = is_mid_tile
                           ? current(search, from + MOVE_Y[move] * TILE + MOVE_X[move], x, y)
                           : node_at(search, x, y);
    }
    for (int move = 0; move < 8; move += 2)
        relax(search, around[move], at, move, cost, goal);
    for (int move = 1; move < 8; move += 2)
        if (is_open(around[move - 1]) && is_open(around[(move + 1) & 7]))
            relax(search, around[move], at, move, cost, goal);
    search->expanded++;
}

// The small nodes beyond one side are each reached by way of their neighbour in the large node.
static void cross_side(pn_astar *search, uint32_t cost, place centre, int move, place goal)
{
    int side = MOVE_X[move] + MOVE_Y[move] > 0 ? TILE / 2 - 1 : -TILE / 2;
    for (int along = -TILE / 2; along < TILE / 2; along++) {
        place last = {centre.x + (MOVE_X[move] ? side : along),
                      centre.y + (MOVE_Y[move] ? side : along)};
        relax(search, node_at(search, last.x + MOVE_X[move], last.y + MOVE_Y[move]), last, move,
              cost + octile(last.x, last.y, centre), goal);
    }
}

static void expand_large(pn_astar *search, const node *from, place centre, place goal)
{
    for (int move = 0; move < 8; move++) {
        place next = {centre.x + TILE * MOVE_X[move], centre.y + TILE * MOVE_Y[move]};
        if (large_node_at(search, next.x, next.y)->own.is_large)
            relax_large(search, centre, next, from->cost, goal);
        else if (move % 2 == 0)
            cross_side(search, from->cost, centre, move, goal);
    }
}

static void flood_into(pn_astar *search, int x, int y)
{
    node *next = node_at(search, x, y);
    if (next->flooded || !is_open(next))
        return;
    next->flooded = true;
    if (!PN_PUSH(search->flood, (pn_astar_entry){x, y, 0}))
        search->nodes.exhausted = true;
}

// Takes the flood's next node. False once it has filled a region that the search has not entered.
// It goes no further than a large node.
static bool flood_on(pn_astar *search, size_t *done)
{
    if (*done == search->flood.count)
        return false;
    pn_astar_entry at = search->flood.items[*done];
    const node *next = node_at(search, at.x, at.y);
    if (next->cost != UINT32_MAX || next->is_large)
        return true;
    for (int move = 0; move < 8; move += 2)
        flood_into(search, at.x + MOVE_X[move], at.y + MOVE_Y[move]);
    ++*done;
    return true;
}

static place parent_of(pn_astar *search, place at)
{
    const node *own = node_at(search, at.x, at.y);
    if (own->is_large) {
        const large_node *large = large_node_at(search, at.x, at.y);
        return (place){at.x + large->from_x, at.y + large->from_y};
    }
    at = (place){at.x - MOVE_X[own->move], at.y - MOVE_Y[own->move]};
    return node_at(search, at.x, at.y)->is_large ? tile_centre(at.x, at.y) : at;
}

static bool trace_back(pn_astar *search, place start, place at)
{
    search->cost = node_at(search, at.x, at.y)->cost;
    while (!search->nodes.exhausted) {
        int which = 0;
        cheapest_cell(search->costmap, at.x, at.y, &which);
        pn_vec point =
            pn_map_centre(search->costmap->map, 2 * at.x + (which & 1), 2 * at.y + (which >> 1));
        if (!PN_PUSH(search->path, point))
            search->nodes.exhausted = true;
        else if (at.x == start.x && at.y == start.y)
            return true;
        at = parent_of(search, at);
    }
    return false;
}

static void begin(pn_astar *search)
{
    if (++search->serial == 0 || search->nodes.used.count > KEPT_TILES) {
        pn_tiles_clear(&search->nodes);
        pn_tiles_clear(&search->large_nodes);
        search->serial = 1;
    }
    memset(search->buckets, 0, sizeof search->buckets);
    search->open.count = search->flood.count = search->path.count = 0;
    search->expanded = search->spare = 0;
}

static place place_of(const pn_astar *search, pn_vec point)
{
    pn_vec at = pn_map_locate(search->costmap->map, point);
    return (place){(int)at.x / 2, (int)at.y / 2};
}

// Expands the next node. False if there is none with an estimate of at most `most`.
static inline bool expand_next(pn_astar *search, double most)
{
    place at;
    if (search->estimate > most || !pop(search, &search->estimate, &at) || search->nodes.exhausted)
        return false;
    node *next = node_at(search, at.x, at.y);
    place goal = {search->goal_x, search->goal_y};
    if (next->closed)
        return true;
    next->closed = true;
    if (next->is_large)
        expand_large(search, next, at, goal);
    else
        expand(search, next, at, goal);
    return true;
}

static double steps_per_metre(const pn_astar *search)
{
    return search->costmap->map->cells_per_metre / 2 * PN_STRAIGHT_STEP;
}

static bool run(pn_astar *search, pn_vec start, pn_vec goal, double budget)
{
    place from = place_of(search, start);
    place to = place_of(search, goal);
    begin(search);
    const node *last = node_at(search, to.x, to.y);
    if (!is_open(last))
        return false;
    flood_into(search, to.x, to.y);
    search->goal_x = to.x;
    search->goal_y = to.y;
    search->estimate = octile(from.x, from.y, to);
    node_at(search, from.x, from.y)->cost = 0;
    push(search, from.x, from.y, search->estimate);

    double most = budget * steps_per_metre(search);
    size_t flooded = 0;
    for (long flood_due = FLOOD_AFTER; !last->closed;) {
        if (!expand_next(search, most))
            return false;
        if (search->expanded > flood_due && !flood_on(search, &flooded))
            return false;
        flood_due += search->expanded > flood_due ? FLOOD_EVERY : 0;
    }
    return last->cost <= most && trace_back(search, from, to);
}

bool pn_astar_run(pn_astar *search, pn_vec start, pn_vec goal, double budget)
{
    search->may_coarsen = false;
    return run(search, start, goal, budget);
}

bool pn_astar_run_coarsely(pn_astar *search, pn_vec start, pn_vec goal)
{
    search->may_coarsen = true;
    return run(search, start, goal, INFINITY);
}

double pn_astar_cost_from_start(pn_astar *search, pn_vec point, double most)
{
    const pn_map *map = search->costmap->map;
    if (!pn_box_holds(map->extent, point))
        return INFINITY;
    place at = place_of(search, point);
    const node *own = node_at(search, at.x, at.y);
    double limit = most * steps_per_metre(search) +
                   octile(at.x, at.y, (place){search->goal_x, search->goal_y});
    for (bool goes_on = is_open(own); goes_on && !own->closed;)
        goes_on = expand_next(search, limit);
    return own->cost < UINT32_MAX ? own->cost / steps_per_metre(search) : INFINITY;
}
