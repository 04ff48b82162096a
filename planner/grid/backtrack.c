// Drives the robot of feeler.h over a grid, and sees when it has begun to circle.
#include "planner/grid/algorithm.h"
#include "planner/grid/one_cell_robot.h"

#include <stdlib.h>

typedef struct place {
    pn_one_cell_robot_note note;

    // No part of the robot: a bit for each move by which it has come here since the last dead end.
    // Until it marks another, it goes on the same way whenever it comes to a cell by the same move.
    uint8_t arrivals;
} place;

typedef struct backtracker {
    const pn_bitgrid *open;
    const pn_grid_options *options;
    place *places;
    pn_one_cell_robot robot;
    size_t advances; // since the last dead end
} backtracker;

static bool prepare(void *state, const pn_bitgrid *open, const pn_grid_options *options)
{
    backtracker *walk = state;
    *walk = (backtracker){
        .open = open, .options = options, .places = calloc(pn_cell_count(open), sizeof(place))};
    return walk->places != NULL;
}

static void release(void *state)
{
    free(((backtracker *)state)->places);
}

static place *place_at(const backtracker *walk, pn_cell cell)
{
    return &walk->places[pn_cell_index(walk->open, cell)];
}

// Asks the grid about the cell ahead, and lets the robot decide.
static pn_one_cell_robot_step next_step(const backtracker *walk)
{
    pn_cell ahead = pn_cell_after(walk->robot.at, walk->robot.compass);
    pn_one_cell_robot_view view = {.ahead_is_open = pn_cell_is_set(walk->open, ahead),
                                   .here = place_at(walk, walk->robot.at)->note};
    if (view.ahead_is_open)
        view.ahead = place_at(walk, ahead)->note;
    return pn_one_cell_robot_next(walk->robot, view, walk->options->algorithm == PN_GRID_BACKTRACK);
}

static void take(backtracker *walk, const pn_one_cell_robot_step *step)
{
    pn_grid_event event = {.action = step->action, .cell = walk->robot.at, .move = step->move};
    if (walk->options->trace)
        walk->options->trace(walk->options->context, &event);
    place_at(walk, walk->robot.at)->note = step->here;
    if (step->action == PN_GRID_ADVANCE)
        place_at(walk, step->robot.at)->note = step->ahead;
    walk->robot = step->robot;
}

// After a step back, which is the last of the moves.
static void forget_arrivals(backtracker *walk, const pn_moves *moves)
{
    pn_cell cell = walk->robot.at;
    for (size_t back = 1; back <= walk->advances; back++) {
        cell = pn_cell_along(cell, moves->items[moves->count - back], -1);
        place_at(walk, cell)->arrivals = 0;
    }
    walk->advances = 0;
}

// After an advance, which is the last of the moves: whether it has been made before.
static bool repeats_arrival(backtracker *walk, pn_move move)
{
    place *here = place_at(walk, walk->robot.at);
    bool repeats = here->arrivals >> move & 1;
    here->arrivals |= (uint8_t)(1 << move);
    walk->advances++;
    return repeats;
}

// The last move repeats an earlier one. Leaves the list at the end of the first lap.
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

static bool feel_the_way(backtracker *walk, pn_cell goal, pn_grid_path *path)
{
    while (!pn_same_cell(walk->robot.at, goal)) {
        if (!PN_RESERVE(path->moves, path->moves.count + 1))
            return false;
        pn_one_cell_robot_step step = next_step(walk);
        take(walk, &step);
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
    bool done = feel_the_way(walk, goal, path);
    path->expanded = path->moves.count;

    pn_cell cell = start;
    *place_at(walk, cell) = (place){0};
    for (size_t i = 0; i < path->moves.count; i++) {
        cell = pn_cell_after(cell, path->moves.items[i]);
        *place_at(walk, cell) = (place){0};
    }
    return done;
}

const pn_grid_method *pn_grid_backtrack_method(void)
{
    static const pn_grid_method METHOD = {sizeof(backtracker), prepare, release, plan};
    return &METHOD;
}
