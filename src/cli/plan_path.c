// `pronav plan --from --to`: one path.
#include "src/cli/plan_job.h"

#include "base/error.h"
#include "base/path.h"

#include <stdlib.h>

typedef struct path_query {
    const pn_plan_job *job;
    pn_cell start, goal;
    pn_grid_path path;
    pn_bitgrid expanded;
} path_query;

static void on_grid_event(void *context, const pn_grid_event *event)
{
    path_query *query = context;
    if (event->action == PN_GRID_EXPAND)
        pn_bitgrid_put(&query->expanded, event->cell.x, event->cell.y, true);
    if (query->job->verbose)
        pn_plan_trace(NULL, event);
}

static bool search(path_query *query, pn_error *error)
{
    const pn_bitgrid *open = &query->job->floor.open;
    pn_terrain terrain = {open, &query->job->water, .options = query->job->options};
    terrain.options.trace = on_grid_event;
    terrain.options.context = query;
    pn_error cause;
    if (!pn_terrain_check_ends(&terrain, query->start, query->goal, &cause))
        return pn_fail(error, "%s: %s", query->job->map_path, cause.message);
    if (!pn_bitgrid_init(&query->expanded, open->width, open->height))
        return pn_fail_memory(error);
    bool done = pn_terrain_prepare(&terrain, error) &&
                pn_terrain_plan(&terrain, query->start, query->goal, &query->path, error);
    pn_terrain_free(&terrain);
    return done;
}

static void describe(const path_query *query, char text[PN_CAPTION_SIZE])
{
    const pn_grid_path *path = &query->path;
    switch (path->outcome) {
    case PN_GRID_FOUND:
        snprintf(text, PN_CAPTION_SIZE, "length: %.6f", pn_moves_length(&path->moves));
        break;
    case PN_GRID_NO_PATH:
        snprintf(text, PN_CAPTION_SIZE, "no path: the goal %d,%d is cut off from the start %d,%d",
                 query->goal.x, query->goal.y, query->start.x, query->start.y);
        break;
    case PN_GRID_OUT_OF_STEPS:
        snprintf(text, PN_CAPTION_SIZE, "no path found: the walk used up its --max-steps of %zu",
                 path->moves.count);
        break;
    case PN_GRID_CIRCLES:
        snprintf(text, PN_CAPTION_SIZE,
                 "no path found: the robot circles for ever, in a loop of %zu moves", path->loop);
        break;
    }
}

static bool report(const path_query *query, pn_error *error)
{
    const pn_plan_job *job = query->job;
    const pn_grid_path *path = &query->path;
    bool is_search = pn_grid_is_search(job->options.algorithm);
    char title[PN_CAPTION_SIZE];
    char verdict[PN_CAPTION_SIZE];
    char caption[2 * PN_CAPTION_SIZE];
    snprintf(title, sizeof title, "%s: %s from %d,%d to %d,%d", pn_path_file_name(job->map_path),
             pn_grid_algorithm_name(job->options.algorithm), query->start.x, query->start.y,
             query->goal.x, query->goal.y);
    describe(query, verdict);
    snprintf(caption, sizeof caption, "%s; expanded: %zu", verdict, path->expanded);
    pn_floor_plan on_water = {.open = job->water};
    pn_grid_picture picture = {.floor = pn_cell_is_set(&job->water, query->start) ? &on_water
                                                                                  : &job->floor,
                               .start = query->start,
                               .moves = &path->moves,
                               .goal = query->goal,
                               .loop = path->loop,
                               .expanded = is_search ? &query->expanded : NULL,
                               .scattered = job->options.algorithm == PN_GRID_JPS,
                               .title = title,
                               .caption = is_search ? caption : verdict};
    if (!pn_plan_save_svg(job, &picture, error))
        return false;

    puts(verdict);
    if (path->outcome == PN_GRID_FOUND || path->moves.count > 0)
        pn_grid_print_moves(stdout, &picture);
    if (is_search)
        printf("expanded: %zu\n", path->expanded);
    return pn_plan_print_map(job, &picture, error);
}

pn_status pn_plan_path(const pn_plan_job *job, pn_cell start, pn_cell goal, pn_error *error)
{
    path_query query = {.job = job, .start = start, .goal = goal};
    bool done = search(&query, error) && report(&query, error);
    pn_bitgrid_free(&query.expanded);
    free(query.path.moves.items);
    if (!done)
        return PN_EXIT_FAULT;
    return query.path.outcome == PN_GRID_FOUND ? PN_EXIT_YES : PN_EXIT_NO;
}
