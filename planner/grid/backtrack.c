// Runs the robot of one_cell_robot.h on a grid, and detects when it has entered an endless loop.
#include "planner/grid/algorithm.h"
#include "planner/grid/one_cell_robot.h"

#include <stdlib.h>

typedef struct cell_state {
    pn_one_cell_robot_note note;

    // For loop detection only: a bit for each move by which the robot has entered this cell since
    // its last dead end. Between dead ends, entering a cell by the same move has the same result.
    uint8_t arrivals;
} cell_state;

typedef struct backtracker {
    const pn_bitgrid *open;
    const pn_grid_options *options;
    cell_state *cells;
    pn_one_cell_robot robot;
    size_t advances; // since the last dead end
} backtracker;

static bool prepare(void *state, const pn_bitgrid *open, const pn_grid_options *options)
{
    backtracker *walk = state;
    *walk = (backtracker){
        .open = open, .options = options, .cells = calloc(pn_cell_count(open), sizeof(cell_state))};
    return walk->cells != NULL;
}

static void release(void *state)
{
    free(((backtracker *)state)->cells);
}

static cell_state *state_at(const backtracker *walk, pn_cell cell)
{
    return &walk->cells[pn_cell_index(walk->open, cell)];
}

// Senses the cell ahead, and computes the robot's decision.
static pn_one_cell_robot_step next_step(const backtracker *walk)
{
    pn_cell ahead = pn_cell_after(walk->robot.at, walk->robot.compass);
    pn_one_cell_robot_view view = {.ahead_is_open = pn_cell_is_set(walk->open, ahead),
                                   .here = state_at(walk, walk->robot.at)->note};
    if (view.ahead_is_open)
        view.ahead = state_at(walk, ahead)->note;
    return pn_one_cell_robot_next(walk->robot, view, walk->options->algorithm == PN_GRID_BACKTRACK);
}

static void apply_step(backtracker *walk, const pn_one_cell_robot_step *step)
{
    pn_grid_event event = {.action = step->action, .cell = walk->robot.at, .move = step->move};
    if (walk->options->trace)
        walk->options->trace(walk->options->context, &event);
    state_at(walk, walk->robot.at)->note = step->here;
    if (step->action == PN_GRID_ADVANCE)
        state_at(walk, step->robot.at)->note = step->ahead;
    walk->robot = step->robot;
}

// Call after a step back, which must be the last of the moves.
static void forget_arrivals(backtracker *walk, const pn_moves *moves)
{
    pn_cell cell = walk->robot.at;
    for (size_t back = 1; back <= walk->advances; back++) {
        cell = pn_cell_along(cell, moves->items[moves->count - back], -1);
        state_at(walk, cell)->arrivals = 0;
    }
    walk->advances = 0;
}

// Call after an advance. Returns whether the robot has entered this cell by the same move before.
static bool repeats_arrival(backtracker *walk, pn_move move)
{
    cell_state *here = state_at(walk, walk->robot.at);
    bool repeats = here->arrivals >> move & 1;
    here->arrivals |= (uint8_t)(1 << move);
    walk->advances++;
    return repeats;
}

// The last move repeats an earlier one. Ends the list after one full loop, and sets the loop's
// length.
static void close_loop(pn_cell end, pn_grid_path *path)
{
    const uint8_t *last = &path->moves.items[path->moves.count - 1];
    pn_cell cell = end;
    do
        cell = pn_cell_along(cell, *(last - path->loop++), -1);
    while (!pn_same_cell(cell, end) || *(last - path->loop) != *last);
    path->moves.count--;
    path->outcome = PN_GRID_CIRCLES;
}

static bool run_robot(backtracker *walk, pn_cell goal, pn_grid_path *path)
{
    while (!pn_same_cell(walk->robot.at, goal)) {
        if (!PN_RESERVE(path->moves, path->moves.count + 1))
            return false;
        pn_one_cell_robot_step step = next_step(walk);
        apply_step(walk, &step);
        if (step.action == PN_GRID_GIVE_UP)
            return true;
        if (step.action == PN_GRID_REFUSE)
            continue;
        path->moves.items[path->moves.count++] = (uint8_t)step.move;
        if (step.action == PN_GRID_STEP_BACK) {
            forget_arrivals(walk, &path->moves);
        } else if (repeats_arrival(walk, step.move)) {
            close_loop(walk->robot.at, path);
            return true;
        }
    }
    path->outcome = PN_GRID_FOUND;
    return true;
}

static bool plan(void *state, pn_cell start, pn_cell goal, pn_grid_path *path)
{
    backtracker *walk = state;
    walk->robot = (pn_one_cell_robot){.at = start, .compass = walk->options->compass};
    walk->advances = 0;
    bool done = run_robot(walk, goal, path);
    path->expanded = path->moves.count;

    pn_cell cell = start;
    *state_at(walk, cell) = (cell_state){0};
    for (size_t i = 0; i < path->moves.count; i++) {
        cell = pn_cell_after(cell, path->moves.items[i]);
        *state_at(walk, cell) = (cell_state){0};
    }
    return done;
}

const pn_grid_ops *pn_grid_backtrack_ops(void)
{
    static const pn_grid_ops OPS = {sizeof(backtracker), prepare, release, plan};
    return &OPS;
}
