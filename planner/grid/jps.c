// Jump point search (Harabor and Grastien, 2011): A* that queues only the jump points, where a
// shortest path may turn around a corner.
//
// Of the many equally short paths across free space it keeps one: first a scan, then a straight
// jump from one of the scanned cells. A scan is diagonal with eight moves, and vertical with four.
#include "planner/grid/algorithm.h"
#include "planner/grid/cost.h"
#include "planner/grid/jumps.h"
#include "planner/grid/padding.h"

#include <string.h>

// After this many moves a scan stops and queues its last cell. Otherwise a short query in free
// space would scan the whole map.
#define MAX_SCAN 32

// Inlined for each constant direction, because scans take half of the time.
#define SPECIALISED static inline __attribute__((always_inline))

typedef struct node {
    pn_cost cost;
    uint32_t parent;
    uint16_t query;  // the node is valid only if this is the current query
    uint8_t arrival; // the last move of the best path so far
    bool closed;
} node;

typedef struct queued {
    pn_cost estimate;
    pn_cell cell;
} queued;

typedef struct jps {
    const pn_grid_options *options;
    pn_bitgrid open; // padded; all cells here are in padded coordinates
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
    search->metric = pn_free_space_metric(options->diagonals);
    if (!pn_pad_grid(&search->open, open) || !pn_jumps_init(&search->jumps, &search->open))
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

// Inserts the entry at the gap in the binary heap, or at an ancestor of the gap.
static void sift_up(queued *heap, size_t gap, queued entry)
{
    for (; gap > 0 && entry.estimate <= heap[(gap - 1) / 2].estimate; gap = (gap - 1) / 2)
        heap[gap] = heap[(gap - 1) / 2];
    heap[gap] = entry;
}

// Moves the gap down to a leaf and then sifts the last entry up, as in bottom-up heapsort (Wegener,
// 1993). This avoids branches that are hard to predict.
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
static void relax(jps *search, pn_cell cell, pn_move arrival, pn_cost cost)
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

// Jumps straight to the goal or the next jump point, and queues it. False if the first move is
// blocked.
SPECIALISED bool jump(jps *search, pn_cell from, pn_move move, pn_cost cost)
{
    int length = pn_jump_length(&search->jumps, from, move);
    int to_goal = abs(search->goal.x - from.x) + abs(search->goal.y - from.y);
    if (to_goal < length && pn_same_cell(pn_cell_along(from, move, to_goal), search->goal))
        length = to_goal;
    pn_cell end = pn_cell_along(from, move, length);
    if (!is_open(search, end))
        return length > 1;
    relax(search, end, move, cost + length * PN_STRAIGHT_COST);
    return true;
}

SPECIALISED void scan_towards(jps *search, pn_cell cell, pn_move side, pn_cost cost)
{
    pn_move move = PN_UP_RIGHT + side;
    pn_move horizontal = side % 2 ? side : pn_move_turned(side, 1);
    pn_move vertical = side % 2 ? pn_move_turned(side, 1) : side;
    for (int count = 0; count < MAX_SCAN; count++) {
        cell = pn_cell_after(cell, move);
        cost += PN_DIAGONAL_COST;
        if (!is_open(search, cell))
            return;
        bool horizontal_is_open = jump(search, cell, horizontal, cost);
        if (!jump(search, cell, vertical, cost) || !horizontal_is_open)
            return;
    }
    relax(search, cell, move, cost);
}

// The cell must be open, and so must its neighbours towards `side` and a quarter turn clockwise of
// it.
static void scan_diagonally(jps *search, pn_cell cell, pn_move side, pn_cost cost)
{
    if (side == PN_UP)
        scan_towards(search, cell, PN_UP, cost);
    else if (side == PN_RIGHT)
        scan_towards(search, cell, PN_RIGHT, cost);
    else if (side == PN_DOWN)
        scan_towards(search, cell, PN_DOWN, cost);
    else
        scan_towards(search, cell, PN_LEFT, cost);
}

static void scan_vertically(jps *search, pn_cell cell, pn_move move, pn_cost cost)
{
    for (int count = 0; count < MAX_SCAN; count++) {
        cell = pn_cell_after(cell, move);
        cost += PN_STRAIGHT_COST;
        if (!is_open(search, cell))
            return;
        jump(search, cell, PN_LEFT, cost);
        jump(search, cell, PN_RIGHT, cost);
    }
    relax(search, cell, move, cost);
}

static void expand_start(jps *search, pn_cell cell)
{
    if (!search->options->diagonals) {
        jump(search, cell, PN_LEFT, 0);
        jump(search, cell, PN_RIGHT, 0);
        scan_vertically(search, cell, PN_UP, 0);
        scan_vertically(search, cell, PN_DOWN, 0);
        return;
    }
    for (int move = 0; move < PN_STRAIGHT_MOVES; move++) {
        jump(search, cell, move, 0);
        if (pn_move_is_open(&search->open, cell, PN_UP_RIGHT + move))
            scan_diagonally(search, cell, move, 0);
    }
}

// Continues straight ahead, and towards a forced neighbour on either side.
static void expand_jump_point(jps *search, pn_cell cell, pn_move ahead, pn_cost cost)
{
    bool ahead_is_open = jump(search, cell, ahead, cost);
    pn_cell behind = pn_cell_along(cell, ahead, -1);
    for (int turn = -1; turn <= 1; turn += 2) {
        pn_move side = pn_move_turned(ahead, turn);
        if (is_open(search, pn_cell_after(behind, side)))
            continue;
        if (!search->options->diagonals)
            scan_vertically(search, cell, side, cost);
        else if (jump(search, cell, side, cost) && ahead_is_open)
            scan_diagonally(search, cell, turn < 0 ? side : ahead, cost);
    }
}

// The last move shows whether the cell is the end of an interrupted scan or a jump point.
static void expand(jps *search, pn_cell cell, pn_move arrival, pn_cost cost)
{
    if (pn_is_diagonal(arrival))
        scan_diagonally(search, cell, arrival - PN_UP_RIGHT, cost);
    else if (!search->options->diagonals && (arrival == PN_UP || arrival == PN_DOWN))
        scan_vertically(search, cell, arrival, cost);
    else
        expand_jump_point(search, cell, arrival, cost);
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

// Appends the moves of a scan and of the jump from it, in reverse order.
static bool reconstruct_link(const jps *search, pn_cell from, pn_cell to, pn_moves *moves)
{
    int across = abs(to.x - from.x);
    int down = abs(to.y - from.y);
    pn_move horizontal = to.x > from.x ? PN_RIGHT : PN_LEFT;
    pn_move vertical = to.y > from.y ? PN_DOWN : PN_UP;
    if (!search->options->diagonals)
        return push_run(moves, horizontal, across) && push_run(moves, vertical, down);
    pn_move diagonal =
        PN_UP_RIGHT + (pn_move_turned(vertical, 1) == horizontal ? vertical : horizontal);
    return push_run(moves, across > down ? horizontal : vertical, abs(across - down)) &&
           push_run(moves, diagonal, across < down ? across : down);
}

static bool reconstruct_path(const jps *search, pn_cell start, pn_grid_path *path)
{
    uint32_t width = (uint32_t)search->open.width;
    for (pn_cell cell = search->goal; !pn_same_cell(cell, start);) {
        uint32_t index = node_at(search, cell)->parent;
        pn_cell parent = {(int)(index % width), (int)(index / width)};
        if (!reconstruct_link(search, parent, cell, &path->moves))
            return false;
        cell = parent;
    }
    pn_moves_reverse_order(&path->moves);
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
    relax(search, start, PN_UP, 0);
}

static bool plan(void *state, pn_cell start, pn_cell goal, pn_grid_path *path)
{
    jps *search = state;
    begin(search, pn_to_padded(start), pn_to_padded(goal));
    while (search->heap.count > 0 && !search->out_of_memory) {
        pn_cell cell = pop_best(search);
        if (pn_same_cell(cell, search->goal))
            return reconstruct_path(search, pn_to_padded(start), path);

        // A cell is queued again whenever a better path reaches it, so skip the old entries.
        node *best = node_at(search, cell);
        if (best->closed)
            continue;
        best->closed = true;
        search->parent = cell;
        if (search->options->trace)
            pn_trace_expansion(search->options, pn_from_padded(cell), best->cost,
                               pn_metric_between(search->metric, cell, search->goal));
        if (path->expanded++ == 0)
            expand_start(search, cell);
        else
            expand(search, cell, best->arrival, best->cost);
    }
    return !search->out_of_memory;
}

const pn_grid_ops *pn_grid_jps_ops(void)
{
    static const pn_grid_ops OPS = {sizeof(jps), prepare, release, plan};
    return &OPS;
}
