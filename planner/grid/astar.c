// A* (Hart, Nilsson and Raphael, 1968), and Dijkstra's algorithm (1959) as A* with no heuristic.
#include "planner/grid/algorithm.h"
#include "planner/grid/bucket_queue.h"
#include "planner/grid/padding.h"

#include <string.h>

// The number of patterns of open cells in a 3 x 3 neighbourhood, with one bit per cell, row by row.
#define NEIGHBOURHOODS 512

typedef struct node {
    uint32_t estimate; // the low bits suffice: estimates in the open list differ by 2√2 at most
    uint16_t query;    // the node is valid only if this is the current query
    uint8_t arrival;   // the last move of the best path so far
    bool closed;
} node;

typedef struct astar {
    const pn_grid_options *options;
    pn_bitgrid open; // padded; all cells here are in padded coordinates
    pn_metric heuristic;
    uint8_t open_moves[NEIGHBOURHOODS]; // a bit for each pn_move
    node *nodes;
    pn_bucket_queue queue;
    uint16_t query;
    pn_cell goal;
} astar;

static uint8_t moves_in(unsigned neighbourhood, int move_count)
{
    uint64_t rows[] = {neighbourhood & 7, neighbourhood >> 3 & 7, neighbourhood >> 6};
    pn_bitgrid patch = {.width = 3, .height = 3, .stride = 1, .words = rows};
    unsigned moves = 0;
    for (int move = 0; move < move_count; move++)
        moves |= (unsigned)pn_move_is_open(&patch, (pn_cell){1, 1}, move) << move;
    return (uint8_t)moves;
}

static bool prepare(void *state, const pn_bitgrid *open, const pn_grid_options *options)
{
    astar *search = state;
    search->options = options;
    if (options->algorithm == PN_GRID_ASTAR)
        search->heuristic = pn_free_space_metric(options->diagonals);
    for (unsigned i = 0; i < NEIGHBOURHOODS; i++)
        search->open_moves[i] = moves_in(i, options->diagonals ? PN_ALL_MOVES : PN_STRAIGHT_MOVES);
    if (!pn_pad_grid(&search->open, open))
        return false;
    search->nodes = calloc(pn_cell_count(&search->open), sizeof(node));
    return search->nodes != NULL;
}

static void release(void *state)
{
    astar *search = state;
    pn_bitgrid_free(&search->open);
    pn_bucket_queue_free(&search->queue);
    free(search->nodes);
}

static node *node_at(const astar *search, pn_cell cell)
{
    return &search->nodes[pn_cell_index(&search->open, cell)];
}

static unsigned neighbourhood_of(const pn_bitgrid *open, pn_cell cell)
{
    int left = cell.x - 1;
    int shift = left & 63;
    unsigned bits = 0;
    for (int row = 0; row < 3; row++) {
        const uint64_t *words = pn_bitgrid_row(open, cell.y - 1 + row) + (left >> 6);
        uint64_t from_left = words[0] >> shift | words[1] << 1 << (63 - shift);
        bits |= (unsigned)(from_left & 7) << 3 * row;
    }
    return bits;
}

// Queues the cell, unless it has been reached as cheaply before.
static inline bool relax(astar *search, pn_cell cell, pn_move arrival, pn_cost cost)
{
    node *known = node_at(search, cell);
    bool reached = known->query == search->query;
    if (reached && known->closed)
        return true;
    pn_cost estimate = cost + pn_metric_between(search->heuristic, cell, search->goal);
    if (reached && (uint32_t)estimate - known->estimate <= INT32_MAX)
        return true;
    *known = (node){(uint32_t)estimate, search->query, (uint8_t)arrival, false};
    return pn_bucket_queue_push(&search->queue, cell, estimate);
}

static bool expand(astar *search, pn_cell cell)
{
    pn_cost heuristic = pn_metric_between(search->heuristic, cell, search->goal);
    pn_cost cost = search->queue.best - heuristic;
    if (search->options->trace)
        pn_trace_expansion(search->options, pn_from_padded(cell), cost, heuristic);

    unsigned moves = search->open_moves[neighbourhood_of(&search->open, cell)];
#pragma GCC unroll 8
    for (int move = 0; move < PN_ALL_MOVES; move++)
        if (moves >> move & 1 &&
            !relax(search, pn_cell_after(cell, move), move, cost + pn_move_cost(move)))
            return false;
    return true;
}

static bool reconstruct_path(const astar *search, pn_cell start, pn_grid_path *path)
{
    for (pn_cell cell = search->goal; !pn_same_cell(cell, start);) {
        uint8_t arrival = node_at(search, cell)->arrival;
        if (!PN_PUSH(path->moves, arrival))
            return false;
        cell = pn_cell_after(cell, pn_move_reversed(arrival));
    }
    pn_moves_reverse_order(&path->moves);
    path->outcome = PN_GRID_FOUND;
    return true;
}

static bool begin(astar *search, pn_cell start, pn_cell goal)
{
    if (++search->query == 0) {
        memset(search->nodes, 0, pn_cell_count(&search->open) * sizeof(node));
        search->query = 1;
    }
    search->goal = goal;
    pn_bucket_queue_restart(&search->queue, pn_metric_between(search->heuristic, start, goal));
    return relax(search, start, PN_UP, 0);
}

static bool plan(void *state, pn_cell start, pn_cell goal, pn_grid_path *path)
{
    astar *search = state;
    if (!begin(search, pn_to_padded(start), pn_to_padded(goal)))
        return false;
    for (;;) {
        pn_cell cell;
        if (!pn_bucket_queue_pop(&search->queue, &cell)) {
            if (!pn_bucket_queue_advance(&search->queue))
                return false;
            if (!pn_bucket_queue_pop(&search->queue, &cell))
                return true;
        }
        if (pn_same_cell(cell, search->goal))
            return reconstruct_path(search, pn_to_padded(start), path);

        // A cell is queued again whenever a better path reaches it, so skip the old entries.
        node *best = node_at(search, cell);
        if (best->closed)
            continue;
        best->closed = true;
        path->expanded++;
        if (!expand(search, cell))
            return false;
    }
}

const pn_grid_ops *pn_grid_astar_ops(void)
{
    static const pn_grid_ops OPS = {sizeof(astar), prepare, release, plan};
    return &OPS;
}
