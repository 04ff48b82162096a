#include "src/cli/verify_map.h"

#include "base/error.h"
#include "src/cli/grid_input.h"
#include "src/cli/options.h"
#include "src/cli/progress.h"
#include "src/logs/plot/grid_picture.h"
#include "src/verify/grid_promela.h"

#include <stdlib.h>
#include <string.h>

// The work grows with the square of the number of starts. With more than this it may take minutes.
#define MANY_STARTS 20000

typedef struct map_job {
    const char *path;
    pn_floor_plan floor;
    pn_grid_claim claim;
    bool has_start;
    pn_cell start;
} map_job;

static bool read_robot(const pn_arguments *arguments, pn_grid_algorithm *robot, pn_error *error)
{
    const char *text = pn_option_text(arguments, PN_VERIFY_ALGORITHM);
    bool naive = text && strcmp(text, pn_grid_algorithm_name(PN_GRID_BACKTRACK_NAIVE)) == 0;
    *robot = naive ? PN_GRID_BACKTRACK_NAIVE : PN_GRID_BACKTRACK;
    return !text || strcmp(text, pn_grid_algorithm_name(*robot)) == 0 ||
           pn_fail_option(arguments, PN_VERIFY_ALGORITHM, "backtrack or backtrack-naive", error);
}

static bool read_job(const pn_arguments *arguments, map_job *job, pn_error *error)
{
    if (!pn_option_text(arguments, PN_VERIFY_TO))
        return pn_fail_usage(arguments, error,
                             "to check a map, give the robot's goal with --to; to check a "
                             "scenario, run it and name the run's folder");
    job->has_start = pn_option_text(arguments, PN_VERIFY_FROM) != NULL;
    return read_robot(arguments, &job->claim.robot, error) &&
           pn_option_cell(arguments, PN_VERIFY_TO, &job->claim.goal, error) &&
           pn_option_cell(arguments, PN_VERIFY_FROM, &job->start, error) &&
           pn_read_floor(&job->floor, job->path, error);
}

// Leaves the list empty if the user's start has no route.
static bool choose_starts(map_job *job, pn_error *error)
{
    pn_grid_claim *claim = &job->claim;
    pn_error cause;
    if (!pn_grid_check_end(claim->open, "goal", claim->goal, &cause) ||
        (job->has_start && !pn_grid_check_end(claim->open, "start", job->start, &cause)))
        return pn_fail(error, "%s: %s", job->path, cause.message);
    if (!pn_grid_find_starts(claim, error))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < claim->starts.count; i++)
        if (!job->has_start || pn_same_cell(claim->starts.items[i], job->start))
            claim->starts.items[kept++] = claim->starts.items[i];
    claim->starts.count = kept;
    return true;
}

static size_t count_open_cells(const pn_bitgrid *open)
{
    size_t count = 0;
    for (size_t i = 0; i < open->stride * (size_t)open->height; i++)
        count += (size_t)__builtin_popcountll(open->words[i]);
    return count;
}

static void print_scope(const map_job *job, const pn_grid_verdict *verdict)
{
    const pn_grid_claim *claim = &job->claim;
    printf("%s to %d,%d, with each compass direction from ", pn_grid_algorithm_name(claim->robot),
           claim->goal.x, claim->goal.y);
    if (job->has_start)
        printf("%d,%d\n", job->start.x, job->start.y);
    else
        printf("each cell that has a route (%zu of %zu)\n", claim->starts.count,
               count_open_cells(claim->open));
    printf("runs: %zu; most moves in one: %zu\n\n", verdict->runs, verdict->most_moves);
}

static bool print_breach(const map_job *job, pn_grid_property property,
                         const pn_grid_breach *breach, pn_error *error)
{
    printf("\nThe shortest run that breaks %s is from %d,%d with the compass at %s.\n",
           pn_grid_property_name(property), breach->start.x, breach->start.y,
           pn_move_name(breach->compass));
    if (breach->path.loop > 0)
        printf("The robot circles for ever, in a loop of %zu moves.\n", breach->path.loop);
    pn_grid_picture picture = {.floor = &job->floor,
                               .start = breach->start,
                               .moves = &breach->path.moves,
                               .goal = job->claim.goal,
                               .loop = breach->path.loop};
    pn_grid_print_moves(stdout, &picture);
    putchar('\n');
    return pn_grid_print_text(stdout, &picture, pn_map_columns()) || pn_fail_memory(error);
}

static pn_status report(const map_job *job, const pn_grid_verdict *verdict, pn_error *error)
{
    print_scope(job, verdict);
    for (int property = 0; property < PN_GRID_PROPERTIES; property++) {
        size_t failed = verdict->breaches[property].runs;
        printf("%s  %-14s %s", failed > 0 ? "FAILS" : "holds", pn_grid_property_name(property),
               pn_grid_property_text(property));
        if (failed > 0)
            printf(" (not in %zu of %zu runs)", failed, verdict->runs);
        putchar('\n');
    }
    pn_status status = PN_EXIT_YES;
    for (int property = 0; property < PN_GRID_PROPERTIES && status != PN_EXIT_FAULT; property++) {
        const pn_grid_breach *breach = &verdict->breaches[property];
        if (breach->runs > 0)
            status = print_breach(job, property, breach, error) ? PN_EXIT_NO : PN_EXIT_FAULT;
    }
    return status;
}

static void show_progress(void *bar, size_t runs_done)
{
    pn_progress_show(bar, runs_done);
}

static pn_status check(const map_job *job, pn_error *error)
{
    const pn_grid_claim *claim = &job->claim;
    if (claim->starts.count > MANY_STARTS && claim->robot == PN_GRID_BACKTRACK)
        pn_warn("a map of this size may take minutes or hours; --from checks a single start");
    pn_progress bar = pn_progress_begin("runs", 0, PN_STRAIGHT_MOVES * claim->starts.count);
    pn_grid_verdict verdict;
    bool done = pn_grid_check(claim, claim->open, show_progress, &bar, &verdict, error);
    pn_progress_hide(&bar);
    pn_status status = done ? report(job, &verdict, error) : PN_EXIT_FAULT;
    pn_grid_verdict_free(&verdict);
    return status;
}

static pn_status do_job(const pn_arguments *arguments, const map_job *job, pn_error *error)
{
    bool exports = pn_option_text(arguments, PN_VERIFY_PROMELA) != NULL;
    if (job->claim.starts.count == 0) {
        // With --promela, standard output must hold nothing but the model.
        fprintf(exports ? stderr : stdout,
                "no route: the goal %d,%d is cut off from the start %d,%d\n", job->claim.goal.x,
                job->claim.goal.y, job->start.x, job->start.y);
        return PN_EXIT_NO;
    }
    if (!exports)
        return check(job, error);
    pn_grid_print_promela(stdout, &job->claim);
    return PN_EXIT_YES;
}

pn_status pn_verify_map(const pn_arguments *arguments, pn_error *error)
{
    map_job job = {.path = arguments->operands.items[0]};
    job.claim.open = &job.floor.open;
    pn_status status = PN_EXIT_FAULT;
    if (read_job(arguments, &job, error) && choose_starts(&job, error))
        status = do_job(arguments, &job, error);
    free(job.claim.starts.items);
    pn_floor_free(&job.floor);
    return status;
}
