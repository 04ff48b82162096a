// A random walk that avoids recently visited cells.
#include "base/random.h"
#include "planner/grid/algorithm.h"

#include <math.h>
#include <stdlib.h>

typedef struct walker {
    const pn_bitgrid *open;
    const pn_grid_options *options;
    pn_random *random;
    uint32_t memory;   // in moves
    uint32_t *left_on; // for each cell, the move that last left it, counted from 1; or 0
} walker;

static bool prepare(void *state, const pn_bitgrid *open, const pn_grid_options *options)
{
    walker *walk = state;
    *walk = (walker){.open = open,
                     .options = options,
                     .random = pn_random_create(options->seed, 0),
                     .memory = (uint32_t)sqrt(options->max_steps),
                     .left_on = calloc(pn_cell_count(open), sizeof(uint32_t))};
    return walk->random && walk->left_on;
}

static void release(void *state)
{
    walker *walk = state;
    pn_random_free(walk->random);
    free(walk->left_on);
}

static bool is_recent(const walker *walk, pn_cell cell, size_t moves_made)
{
    uint32_t left_on = walk->left_on[pn_cell_index(walk->open, cell)];
    return left_on > 0 && moves_made - left_on < walk->memory;
}

// False if the cell is walled in.
static bool choose(const walker *walk, pn_cell from, size_t moves_made, pn_move *choice)
{
    pn_move open[PN_STRAIGHT_MOVES];
    pn_move fresh[PN_STRAIGHT_MOVES];
    int open_count = 0;
    int fresh_count = 0;
    for (int move = 0; move < PN_STRAIGHT_MOVES; move++) {
        if (!pn_move_is_open(walk->open, from, move))
            continue;
        open[open_count++] = move;
        if (!is_recent(walk, pn_cell_after(from, move), moves_made))
            fresh[fresh_count++] = move;
    }
    if (open_count == 0)
        return false;
    *choice = fresh_count > 0 ? fresh[pn_random_below(walk->random, fresh_count)]
                              : open[pn_random_below(walk->random, open_count)];
    return true;
}

static bool run_walk(walker *walk, pn_cell at, pn_cell goal, pn_grid_path *path)
{
    const pn_grid_options *options = walk->options;
    while (!pn_same_cell(at, goal)) {
        if (path->moves.count == options->max_steps) {
            path->outcome = PN_GRID_OUT_OF_STEPS;
            return true;
        }
        pn_grid_event event = {.action = PN_GRID_ADVANCE, .cell = at};
        if (!choose(walk, at, path->moves.count, &event.move))
            return true;
        if (!PN_PUSH(path->moves, (uint8_t)event.move))
            return false;
        if (options->trace)
            options->trace(options->context, &event);
        walk->left_on[pn_cell_index(walk->open, at)] = (uint32_t)path->moves.count;
        at = pn_cell_after(at, event.move);
        path->expanded++;
    }
    path->outcome = PN_GRID_FOUND;
    return true;
}

static bool plan(void *state, pn_cell start, pn_cell goal, pn_grid_path *path)
{
    walker *walk = state;
    pn_random_seed(walk->random, walk->options->seed, 0);
    bool done = run_walk(walk, start, goal, path);

    pn_cell cell = start;
    for (size_t i = 0; i < path->moves.count; i++) {
        walk->left_on[pn_cell_index(walk->open, cell)] = 0;
        cell = pn_cell_after(cell, path->moves.items[i]);
    }
    return done;
}

const pn_grid_ops *pn_grid_random_walk_ops(void)
{
    static const pn_grid_ops OPS = {sizeof(walker), prepare, release, plan};
    return &OPS;
}
