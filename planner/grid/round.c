#include "planner/grid/round.h"

#include "base/error.h"

#include <ctype.h>
#include <stdlib.h>

// Every route of the round starts or ends at one hub: the desk, or the kitchen if there is no desk.
// So one breadth-first search from the hub gives all the routes.
typedef struct distance_field {
    const pn_floor_plan *floor;
    pn_cell hub;
    bool hub_is_desk;
    uint32_t *ranks; // for each cell, 1 plus the moves from the hub; 0 if unreachable
} distance_field;

static uint32_t rank_of(const distance_field *from_hub, pn_cell cell)
{
    const pn_bitgrid *open = &from_hub->floor->open;
    return pn_cell_is_set(open, cell) ? from_hub->ranks[pn_cell_index(open, cell)] : 0;
}

static bool breadth_first_search(distance_field *from_hub)
{
    const pn_bitgrid *open = &from_hub->floor->open;
    from_hub->ranks = calloc(pn_cell_count(open), sizeof(uint32_t));
    pn_cell *queue = malloc(pn_cell_count(open) * sizeof *queue);
    size_t count = 0;
    if (from_hub->ranks && queue) {
        from_hub->ranks[pn_cell_index(open, from_hub->hub)] = 1;
        queue[count++] = from_hub->hub;
    }
    for (size_t i = 0; i < count; i++) {
        for (int move = 0; move < PN_STRAIGHT_MOVES; move++) {
            pn_cell next = pn_cell_after(queue[i], move);
            if (!pn_cell_is_set(open, next) || rank_of(from_hub, next) > 0)
                continue;
            from_hub->ranks[pn_cell_index(open, next)] = rank_of(from_hub, queue[i]) + 1;
            queue[count++] = next;
        }
    }
    free(queue);
    return count > 0;
}

// Continues straight for as long as that is a shortest path, to reduce the number of turns.
static bool route_to_hub(const distance_field *from_hub, pn_cell cell, pn_moves *route)
{
    pn_move move = PN_UP;
    for (uint32_t rank = rank_of(from_hub, cell); rank > 1; rank--) {
        while (rank_of(from_hub, pn_cell_after(cell, move)) != rank - 1)
            move = pn_move_turned(move, 1);
        if (!PN_PUSH(*route, (uint8_t)move))
            return false;
        cell = pn_cell_after(cell, move);
    }
    return true;
}

// Either the stop or the one before it is at the hub.
static bool add_stop(pn_round *round, const distance_field *from_hub, pn_stop stop)
{
    size_t count = round->stops.count;
    pn_cell from = count > 0 ? round->stops.items[count - 1].cell : round->kitchen;
    if (!PN_PUSH(round->stops, stop))
        return false;
    pn_moves *route = &round->stops.items[count].route;
    if (pn_same_cell(stop.cell, from_hub->hub))
        return route_to_hub(from_hub, from, route);
    if (!route_to_hub(from_hub, stop.cell, route))
        return false;
    pn_moves_reverse_order(route);
    for (size_t i = 0; i < route->count; i++)
        route->items[i] = (uint8_t)pn_move_reversed(route->items[i]);
    return true;
}

static bool add_trip(pn_round *round, const distance_field *from_hub, int table, pn_cell beside)
{
    pn_stop desk = {.kind = PN_DESK, .table = table, .cell = from_hub->hub};
    return (!from_hub->hub_is_desk || add_stop(round, from_hub, desk)) &&
           add_stop(round, from_hub, (pn_stop){.kind = PN_TABLE, .table = table, .cell = beside}) &&
           (!from_hub->hub_is_desk || add_stop(round, from_hub, desk)) &&
           add_stop(round, from_hub,
                    (pn_stop){.kind = PN_KITCHEN, .table = table, .cell = round->kitchen});
}

static bool serve(pn_round *round, const distance_field *from_hub, int table)
{
    bool exists = false;
    uint32_t least_rank = UINT32_MAX;
    pn_cell nearest = {0};
    for (size_t i = 0; i < from_hub->floor->marks.count; i++) {
        pn_floor_mark mark = from_hub->floor->marks.items[i];
        if (mark.symbol != '0' + table)
            continue;
        exists = true;
        for (int side = 0; side < PN_STRAIGHT_MOVES; side++) {
            pn_cell beside = pn_cell_after(mark.cell, side);
            uint32_t rank = rank_of(from_hub, beside);
            if (rank > 0 && rank < least_rank) {
                least_rank = rank;
                nearest = beside;
            }
        }
    }
    if (least_rank < UINT32_MAX)
        return add_trip(round, from_hub, table, nearest);
    if (exists)
        round->unserved[round->unserved_count++] = table;
    return true;
}

// Leaves *found as NULL if there is none.
static bool find_only(const pn_floor_plan *floor, char symbol, pn_stop_kind kind,
                      const pn_cell **found, pn_error *error)
{
    for (size_t i = 0; i < floor->marks.count; i++) {
        const pn_floor_mark *mark = &floor->marks.items[i];
        if (mark->symbol != symbol)
            continue;
        if (*found)
            return pn_fail(error, "the floor plan has a %s (%c) at %d,%d and another at %d,%d",
                           pn_stop_kind_name(kind), symbol, (*found)->x, (*found)->y, mark->cell.x,
                           mark->cell.y);
        *found = &mark->cell;
    }
    return true;
}

static bool has_table(const pn_floor_plan *floor)
{
    for (size_t i = 0; i < floor->marks.count; i++)
        if (isdigit((unsigned char)floor->marks.items[i].symbol))
            return true;
    return false;
}

bool pn_round_plan(pn_round *round, const pn_floor_plan *floor, pn_error *error)
{
    *round = (pn_round){0};
    const pn_cell *kitchen = NULL;
    const pn_cell *desk = NULL;
    if (!find_only(floor, 'S', PN_KITCHEN, &kitchen, error) ||
        !find_only(floor, 'C', PN_DESK, &desk, error))
        return false;
    if (!kitchen)
        return pn_fail(error, "the floor plan has no kitchen: mark it with S");
    if (!has_table(floor))
        return pn_fail(error, "the floor plan has no tables: mark each with its digit");

    round->kitchen = *kitchen;
    distance_field from_hub = {
        .floor = floor, .hub = desk ? *desk : *kitchen, .hub_is_desk = desk != NULL};
    bool done = breadth_first_search(&from_hub);
    round->desk_is_cut_off = done && rank_of(&from_hub, *kitchen) == 0;
    for (int place = 1; place <= PN_MOST_TABLES && done && !round->desk_is_cut_off; place++)
        done = serve(round, &from_hub, place % PN_MOST_TABLES);
    free(from_hub.ranks);
    return done || pn_fail_memory(error);
}

void pn_round_free(pn_round *round)
{
    for (size_t i = 0; i < round->stops.count; i++)
        free(round->stops.items[i].route.items);
    free(round->stops.items);
    *round = (pn_round){0};
}

const char *pn_stop_kind_name(pn_stop_kind kind)
{
    static const char *const NAMES[] = {
        [PN_KITCHEN] = "kitchen", [PN_DESK] = "desk", [PN_TABLE] = "table"};
    return NAMES[kind];
}
