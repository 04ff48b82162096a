// Jump point search: A* that queues only the cells where a shortest path may turn round a corner.
//
// Of the many equally short ways across open ground it keeps one: first a sweep, then a straight
// jump off it. With eight moves a sweep runs diagonally; with four, up or down.
#include "planner/grid/algorithm.h"
#include "planner/grid/cost.h"
#include "planner/grid/frame.h"
#include "planner/grid/jumps.h"

#include <string.h>

// After so many moves a sweep waits in the queue for its turn to go on. Otherwise a short query on
// open ground would sweep the whole map.
#define LONGEST_SWEEP 32

// Compiled anew for each direction that it is called with, since sweeps take half of the time.
#define SPECIALISED static inline __attribute__((always_inline))

typedef struct node {
    pn_cost cost;
    uint32_t parent;
    uint16_t query;  // unless this is the present one, the cell has not been reached
    uint8_t arrival; // the last move of the best path so far
    bool closed;
} node;

typedef struct queued {
    pn_cost estimate;
    pn_cell cell;
} queued;

typedef struct jps {
    const pn_grid_options *options;
    pn_bitgrid open; // framed, as are all cells here
    pn_jumps jumps;
    pn_metric metric;
    node *nodes;
    PN_ARRAY(queued) heap;
    bool out_of_memory;
    uint16_t query;
    pn_cell goal;
    pn_cell parent; // being expanded
} jps;

static bool prepare(void *state, const pn_bitgrid *open, const pn_grid_options *options)
{
    jps *search = state;
    search->options = options;
    search->metric = pn_open_metric(options->diagonals);
    if (!pn_frame_grid(&search->open, open) || !pn_jumps_init(&search->jumps, &search->open))
        return false;
    search->nodes = calloc(pn_cell_count(&search->open), sizeof(node));
    return search->nodes != NULL;
}

static void release(void *state)
{
    jps *search = state;
    pn_bitgrid_free(&search->open);
    pn_jumps_free(&search->jumps);
    free(search->nodes);
    free(search->heap.items);
}

static node *node_at(const jps *search, pn_cell cell)
{
    return &search->nodes[pn_cell_index(&search->open, cell)];
}

// Fills the gap in the heap, or one above it, with the entry.
static void sift_up(queued *heap, size_t gap, queued entry)
{
    for (; gap > 0 && entry.estimate <= heap[(gap - 1) / 2].estimate; gap = (gap - 1) / 2)
        heap[gap] = heap[(gap - 1) / 2];
    heap[gap] = entry;
}

// The gap sinks all the way before the last entry rises into it, which spares hard-to-guess
// branches.
static pn_cell pop_best(jps *search)
{
    queued *heap = search->heap.items;
    pn_cell best = heap[0].cell;
    size_t count = --search->heap.count;
    size_t gap = 0;
    for (size_t child = 1; child < count; child = 2 * gap + 1) {
        child += heap[child + 1].estimate < heap[child].estimate;
        heap[gap] = heap[child];
        gap = child;
    }
    sift_up(heap, gap, heap[count]);
    return best;
}

// Queues the cell, unless it has been reached as cheaply before.
static void reach(jps *search, pn_cell cell, pn_move arrival, pn_cost cost)
{
    node *known = node_at(search, cell);
    if (known->query == search->query && known->cost <= cost)
        return;
    *known = (node){cost, (uint32_t)pn_cell_index(&search->open, search->parent), search->query,
                    (uint8_t)arrival, false};
    queued entry = {cost + pn_metric_between(search->metric, cell, search->goal), cell};
    if (PN_RESERVE(search->heap, search->heap.count + 1))
        sift_up(search->heap.items, search->heap.count++, entry);
    else
        search->out_of_memory = true;
}

static bool is_open(const jps *search, pn_cell cell)
{
    return pn_bitgrid_row(&search->open, cell.y)[cell.x >> 6] >> (cell.x & 63) & 1;
}

// Reaches the goal or the next corner in a straight line. False if even one move is barred.
SPECIALISED bool jump(jps *search, pn_cell from, pn_move move, pn_cost cost)
{
    int length = pn_jump_length(&search->jumps, from, move);
    int to_goal = abs(search->goal.x - from.x) + abs(search->goal.y - from.y);
    if (to_goal < length && pn_same_cell(pn_cell_along(from, move, to_goal), search->goal))
        length = to_goal;
    pn_cell end = pn_cell_along(from, move, length);
    if (!is_open(search, end))
        return length > 1;
    reach(search, end, move, cost + length * PN_STRAIGHT_COST);
    return true;
}

SPECIALISED void sweep_towards(jps *search, pn_cell cell, pn_move side, pn_cost cost)
{
    pn_move move = PN_UP_RIGHT + side;
    pn_move level = side % 2 ? side : pn_move_turned(side, 1);
    pn_move upright = side % 2 ? pn_move_turned(side, 1) : side;
    for (int count = 0; count < LONGEST_SWEEP; count++) {
        cell = pn_cell_after(cell, move);
        cost += PN_DIAGONAL_COST;
        if (!is_open(search, cell))
            return;
        bool level_is_open = jump(search, cell, level, cost);
        if (!jump(search, cell, upright, cost) || !level_is_open)
            return;
    }
    reach(search, cell, move, cost);
}

// From an open cell with both `side` and the move a quarter turn clockwise of it open.
static void sweep_diagonally(jps *search, pn_cell cell, pn_move side, pn_cost cost)
{
    if (side == PN_UP)
        sweep_towards(search, cell, PN_UP, cost);
    else if (side == PN_RIGHT)
        sweep_towards(search, cell, PN_RIGHT, cost);
    else if (side == PN_DOWN)
        sweep_towards(search, cell, PN_DOWN, cost);
    else
        sweep_towards(search, cell, PN_LEFT, cost);
}

static void sweep_upright(jps *search, pn_cell cell, pn_move move, pn_cost cost)
{
    for (int count = 0; count < LONGEST_SWEEP; count++) {
        cell = pn_cell_after(cell, move);
        cost += PN_STRAIGHT_COST;
        if (!is_open(search, cell))
            return;
        jump(search, cell, PN_LEFT, cost);
        jump(search, cell, PN_RIGHT, cost);
    }
    reach(search, cell, move, cost);
}

static void expand_start(jps *search, pn_cell cell)
{
    if (!search->options->diagonals) {
        jump(search, cell, PN_LEFT, 0);
        jump(search, cell, PN_RIGHT, 0);
        sweep_upright(search, cell, PN_UP, 0);
        sweep_upright(search, cell, PN_DOWN, 0);
        return;
    }
    for (int move = 0; move < PN_STRAIGHT_MOVES; move++) {
        jump(search, cell, move, 0);
        if (pn_move_is_open(&search->open, cell, PN_UP_RIGHT + move))
            sweep_diagonally(search, cell, move, 0);
    }
}

// Goes on ahead, and round the end of a wall on either side.
static void expand_corner(jps *search, pn_cell cell, pn_move ahead, pn_cost cost)
{
    bool ahead_is_open = jump(search, cell, ahead, cost);
    pn_cell behind = pn_cell_along(cell, ahead, -1);
    for (int turn = -1; turn <= 1; turn += 2) {
        pn_move side = pn_move_turned(ahead, turn);
        if (is_open(search, pn_cell_after(behind, side)))
            continue;
        if (!search->options->diagonals)
            sweep_upright(search, cell, side, cost);
        else if (jump(search, cell, side, cost) && ahead_is_open)
            sweep_diagonally(search, cell, turn < 0 ? side : ahead, cost);
    }
}

// The last move to the cell tells a sweep that has waited from a jump that met a corner.
static void expand(jps *search, pn_cell cell, pn_move arrival, pn_cost cost)
{
    if (pn_is_diagonal(arrival))
        sweep_diagonally(search, cell, arrival - PN_UP_RIGHT, cost);
    else if (!search->options->diagonals && (arrival == PN_UP || arrival == PN_DOWN))
        sweep_upright(search, cell, arrival, cost);
    else
        expand_corner(search, cell, arrival, cost);
}

static bool push_run(pn_moves *moves, pn_move move, int count)
{
    if (count == 0)
        return true;
    if (!PN_RESERVE(*moves, moves->count + (size_t)count))
        return false;
    memset(moves->items + moves->count, (int)move, (size_t)count);
    moves->count += (size_t)count;
    return true;
}

// Adds the moves of a sweep and the jump off it, the last first.
static bool retrace_link(const jps *search, pn_cell from, pn_cell to, pn_moves *moves)
{
    int across = abs(to.x - from.x);
    int down = abs(to.y - from.y);
    pn_move level = to.x > from.x ? PN_RIGHT : PN_LEFT;
    pn_move upright = to.y > from.y ? PN_DOWN : PN_UP;
    if (!search->options->diagonals)
        return push_run(moves, level, across) && push_run(moves, upright, down);
    pn_move diagonal = PN_UP_RIGHT + (pn_move_turned(upright, 1) == level ? upright : level);
    return push_run(moves, across > down ? level : upright, abs(across - down)) &&
           push_run(moves, diagonal, across < down ? across : down);
}

static bool retrace(const jps *search, pn_cell start, pn_grid_path *path)
{
    uint32_t width = (uint32_t)search->open.width;
    for (pn_cell cell = search->goal; !pn_same_cell(cell, start);) {
        uint32_t index = node_at(search, cell)->parent;
        pn_cell parent = {(int)(index % width), (int)(index / width)};
        if (!retrace_link(search, parent, cell, &path->moves))
            return false;
        cell = parent;
    }
    pn_moves_flip(&path->moves);
    path->outcome = PN_GRID_FOUND;
    return true;
}

static void begin(jps *search, pn_cell start, pn_cell goal)
{
    if (++search->query == 0) {
        memset(search->nodes, 0, pn_cell_count(&search->open) * sizeof(node));
        search->query = 1;
    }
    search->goal = goal;
    search->heap.count = 0;
    search->out_of_memory = false;
    reach(search, start, PN_UP, 0);
}

static bool plan(void *state, pn_cell start, pn_cell goal, pn_grid_path *path)
{
    jps *search = state;
    begin(search, pn_into_frame(start), pn_into_frame(goal));
    while (search->heap.count > 0 && !search->out_of_memory) {
        pn_cell cell = pop_best(search);
        if (pn_same_cell(cell, search->goal))
            return retrace(search, pn_into_frame(start), path);

        // A cell is queued anew each time that a better path reaches it.
        node *best = node_at(search, cell);
        if (best->closed)
            continue;
        best->closed = true;
        search->parent = cell;
        if (search->options->trace)
            pn_trace_expansion(search->options, pn_out_of_frame(cell), best->cost,
                               pn_metric_between(search->metric, cell, search->goal));
        if (path->expanded++ == 0)
            expand_start(search, cell);
        else
            expand(search, cell, best->arrival, best->cost);
    }
    return !search->out_of_memory;
}

const pn_grid_method *pn_grid_jps_method(void)
{
    static const pn_grid_method METHOD = {sizeof(jps), prepare, release, plan};
    return &METHOD;
}
