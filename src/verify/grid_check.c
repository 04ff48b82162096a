#include "src/verify/grid_check.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

static const struct {
    const char *name, *text;
} PROPERTIES[PN_GRID_PROPERTIES] = {
    [PN_OFF_OBSTACLES] = {"off_obstacles", "the robot never stands on an obstacle"},
    [PN_INSIDE_GRID] = {"inside_grid", "the robot never leaves the grid"},
    [PN_ARRIVES] = {"arrives", "the robot arrives in the end"},
};

typedef struct run {
    pn_cell start;
    pn_move compass;
    pn_grid_path path;
} run;

const char *pn_grid_property_name(pn_grid_property property)
{
    return PROPERTIES[property].name;
}

const char *pn_grid_property_text(pn_grid_property property)
{
    return PROPERTIES[property].text;
}

// Lists the cell if it is open and has not been listed.
static bool add_start(pn_grid_claim *claim, pn_bitgrid *listed, pn_cell cell)
{
    if (!pn_cell_is_set(claim->open, cell) || pn_cell_is_set(listed, cell))
        return true;
    pn_bitgrid_put(listed, cell.x, cell.y, true);
    return PN_PUSH(claim->starts, cell);
}

bool pn_grid_find_starts(pn_grid_claim *claim, pn_error *error)
{
    pn_bitgrid listed;
    bool done = pn_bitgrid_init(&listed, claim->open->width, claim->open->height) &&
                add_start(claim, &listed, claim->goal);
    for (size_t i = 0; done && i < claim->starts.count; i++)
        for (int move = 0; done && move < PN_STRAIGHT_MOVES; move++)
            done = add_start(claim, &listed, pn_cell_after(claim->starts.items[i], move));
    pn_bitgrid_free(&listed);
    return done || pn_fail_memory(error);
}

// The first `count` moves of the run show the breach. False if memory ran out.
static bool record(pn_grid_breach *breach, const run *failing, size_t count)
{
    pn_moves *kept = &breach->path.moves;
    if (breach->runs++ > 0 && kept->count <= count)
        return true;
    if (!PN_RESERVE(*kept, count))
        return false;
    if (count > 0)
        memcpy(kept->items, failing->path.moves.items, count);
    kept->count = count;
    breach->start = failing->start;
    breach->compass = failing->compass;
    breach->path.outcome = failing->path.outcome;
    breach->path.loop = count == failing->path.moves.count ? failing->path.loop : 0;
    return true;
}

// Follows the moves on the true grid, independently of the robot's own record of its position.
static bool check_run(const pn_grid_claim *claim, const run *trial, pn_grid_verdict *verdict)
{
    const pn_moves *moves = &trial->path.moves;
    verdict->runs++;
    if (moves->count > verdict->most_moves)
        verdict->most_moves = moves->count;

    bool broken[PN_GRID_PROPERTIES] = {false};
    pn_cell cell = trial->start;
    for (size_t i = 0; i < moves->count; i++) {
        cell = pn_cell_after(cell, moves->items[i]);
        if (pn_cell_is_set(claim->open, cell))
            continue;
        pn_grid_property property =
            pn_bitgrid_holds(claim->open, cell.x, cell.y) ? PN_OFF_OBSTACLES : PN_INSIDE_GRID;
        if (!broken[property] && !record(&verdict->breaches[property], trial, i + 1))
            return false;
        broken[property] = true;
    }
    return pn_same_cell(cell, claim->goal) ||
           record(&verdict->breaches[PN_ARRIVES], trial, moves->count);
}

bool pn_grid_check(const pn_grid_claim *claim, const pn_bitgrid *sensed,
                   pn_grid_progress_fn *progress, void *context, pn_grid_verdict *verdict,
                   pn_error *error)
{
    *verdict = (pn_grid_verdict){0};
    run trial = {0};
    bool done = true;
    for (int compass = 0; done && compass < PN_STRAIGHT_MOVES; compass++) {
        pn_grid_options options = {.algorithm = claim->robot, .compass = compass};
        pn_grid_planner *robot = pn_grid_planner_create(sensed, &options, error);
        done = robot != NULL;
        for (size_t i = 0; done && i < claim->starts.count; i++) {
            trial.start = claim->starts.items[i];
            trial.compass = compass;
            done = pn_grid_plan(robot, trial.start, claim->goal, &trial.path, error) &&
                   (check_run(claim, &trial, verdict) || pn_fail_memory(error));
            if (progress)
                progress(context, verdict->runs);
        }
        pn_grid_planner_free(robot);
    }
    free(trial.path.moves.items);
    return done;
}

void pn_grid_verdict_free(pn_grid_verdict *verdict)
{
    for (int property = 0; property < PN_GRID_PROPERTIES; property++)
        free(verdict->breaches[property].path.moves.items);
    *verdict = (pn_grid_verdict){0};
}
