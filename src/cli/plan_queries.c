// `pronav plan --scen`: a row of CSV for each query of a Moving AI scenario file.
#include "src/cli/plan_job.h"

#include "base/error.h"
#include "scenes/maps/queries.h"
#include "src/cli/interrupt.h"
#include "src/logs/output.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

// In cell widths. Published lengths may have as few as two decimals.
#define LENGTH_TOLERANCE 0.01

typedef struct query_counts {
    size_t found;
    size_t matching; // with the length that the file gives
} query_counts;

static pn_cell start_of(const pn_query *query)
{
    return (pn_cell){query->start_x, query->start_y};
}

static pn_cell goal_of(const pn_query *query)
{
    return (pn_cell){query->goal_x, query->goal_y};
}

static double cpu_microseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec * 1e6 + (double)now.tv_nsec * 1e-3;
}

// All queries are checked before any is run, so that bad input prints no partial table.
static bool check_queries(const pn_bitgrid *open, const pn_queries *queries, const char *path,
                          pn_error *error)
{
    bool warned = false;
    for (size_t i = 0; i < queries->count; i++) {
        const pn_query *query = &queries->items[i];
        pn_error cause;
        if (!warned && (query->map_width != open->width || query->map_height != open->height)) {
            pn_fail_at(&cause, path, query->line,
                       "the query is for a map of %d by %d cells, but this is %d by %d",
                       query->map_width, query->map_height, open->width, open->height);
            pn_warn(cause.message);
            warned = true;
        }
        if (!pn_grid_check_ends(open, start_of(query), goal_of(query), &cause))
            return pn_fail_at(error, path, query->line, "%s", cause.message);
    }
    return true;
}

static void print_row(size_t number, const pn_query *query, const pn_grid_path *path,
                      double microseconds, query_counts *counts)
{
    printf("%zu,%d,%d,%d,%d,", number, query->start_x, query->start_y, query->goal_x,
           query->goal_y);
    if (path->outcome == PN_GRID_FOUND) {
        double length = pn_moves_length(&path->moves);
        printf("%.6f", length);
        counts->found++;
        counts->matching += fabs(length - query->length) <= LENGTH_TOLERANCE;
    }
    printf(",%zu,%.3f\n", path->expanded, microseconds);
}

static bool print_table(const pn_plan_job *job, const pn_queries *queries, query_counts *counts,
                        pn_error *error)
{
    pn_grid_options options = job->options;
    options.trace = job->verbose ? pn_plan_trace : NULL;
    pn_grid_planner *planner = pn_grid_planner_create(&job->floor.open, &options, error);
    if (!planner)
        return false;

    puts("query,start_x,start_y,goal_x,goal_y,length,expanded,time_us");
    pn_grid_path path = {0};
    bool done = true;
    for (size_t i = 0; i < queries->count && done && !ferror(stdout); i++) {
        const pn_query *query = &queries->items[i];
        if (job->verbose)
            fprintf(stderr, "query %zu\n", i);
        double began = cpu_microseconds();
        done = pn_grid_plan(planner, start_of(query), goal_of(query), &path, error);
        if (done)
            print_row(i, query, &path, cpu_microseconds() - began, counts);
    }
    free(path.moves.items);
    pn_grid_planner_free(planner);
    return done &&
           (pn_stream_flush(stdout, "standard output", error) || pn_interrupt_if_pipe_closed());
}

pn_status pn_plan_queries(const pn_plan_job *job, const char *path, pn_error *error)
{
    pn_queries queries;
    query_counts total = {0};
    bool done = pn_queries_load(&queries, path, error) &&
                check_queries(&job->floor.open, &queries, path, error) &&
                print_table(job, &queries, &total, error);
    free(queries.items);
    if (!done)
        return PN_EXIT_FAULT;

    fprintf(stderr, "paths found: %zu of %zu", total.found, queries.count);
    if (pn_grid_is_search(job->options.algorithm) && job->options.diagonals)
        fprintf(stderr, "; with the file's length: %zu", total.matching);
    fputc('\n', stderr);
    return total.found == queries.count ? PN_EXIT_YES : PN_EXIT_NO;
}
