// `pronav plan --scen`: a row of CSV for each query of a Moving AI scenario file.
#include "src/cli/plan_job.h"

#include "base/error.h"
#include "scenes/maps/queries.h"
#include "scenes/world/raster.h"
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
    size_t invalid;
} query_counts;

typedef struct query_runner {
    const pn_plan_job *job;
    const char *path;
    pn_bitgrid land, water; // if the map has been scaled
    pn_terrain terrain;
    pn_grid_path found;
    query_counts counts;
} query_runner;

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

static void release_map(query_runner *self)
{
    pn_terrain_free(&self->terrain);
    pn_bitgrid_free(&self->land);
    pn_bitgrid_free(&self->water);
}

// The format asks for the map to be scaled to the size that a query states.
static bool scale_map(query_runner *self, const pn_query *query, pn_error *error)
{
    const pn_plan_job *job = self->job;
    int width = query->map_width;
    int height = query->map_height;
    if (width == self->terrain.land->width && height == self->terrain.land->height)
        return true;
    pn_error message;
    pn_fail_at(&message, self->path, query->line,
               "the query is for a map of %d by %d cells, but this is %d by %d, so it is scaled",
               width, height, job->floor.open.width, job->floor.open.height);
    if (self->terrain.land != &self->land)
        pn_warn(message.message);
    release_map(self);
    self->terrain.land = &self->land;
    self->terrain.water = &self->water;
    if (!pn_bitgrid_resample(&self->land, &job->floor.open, width, height) ||
        (job->water.words && !pn_bitgrid_resample(&self->water, &job->water, width, height)))
        return pn_fail_memory(error);
    return pn_terrain_prepare(&self->terrain, error);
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

static void print_invalid_row(query_runner *self, size_t number, const pn_query *query,
                              const pn_error *cause)
{
    pn_error message;
    pn_fail_at(&message, self->path, query->line, "%s", cause->message);
    pn_warn(query->fault ? query->fault : message.message);
    if (query->fault)
        printf("%zu,,,,,,,\n", number);
    else
        printf("%zu,%d,%d,%d,%d,,,\n", number, query->start_x, query->start_y, query->goal_x,
               query->goal_y);
    self->counts.invalid++;
}

static bool run_query(query_runner *self, size_t number, const pn_query *query, pn_error *error)
{
    pn_error cause = {""};
    bool has_size = !query->fault && pn_raster_check_size((size_t)query->map_width,
                                                          (size_t)query->map_height, &cause);
    if (has_size && !scale_map(self, query, error))
        return false;
    if (!has_size ||
        !pn_terrain_check_ends(&self->terrain, start_of(query), goal_of(query), &cause)) {
        print_invalid_row(self, number, query, &cause);
        return true;
    }
    if (self->job->verbose)
        fprintf(stderr, "query %zu\n", number);
    double began = cpu_microseconds();
    if (!pn_terrain_plan(&self->terrain, start_of(query), goal_of(query), &self->found, error))
        return false;
    print_row(number, query, &self->found, cpu_microseconds() - began, &self->counts);
    return true;
}

static bool print_table(query_runner *self, const pn_queries *queries, pn_error *error)
{
    self->terrain.options.trace = self->job->verbose ? pn_plan_trace : NULL;
    if (!pn_terrain_prepare(&self->terrain, error))
        return false;
    puts("query,start_x,start_y,goal_x,goal_y,length,expanded,time_us");
    for (size_t i = 0; i < queries->all.count && !ferror(stdout); i++)
        if (!run_query(self, i, &queries->all.items[i], error))
            return false;
    return pn_stream_flush(stdout, "standard output", error) || pn_interrupt_if_pipe_closed();
}

pn_status pn_plan_queries(const pn_plan_job *job, const char *path, pn_error *error)
{
    pn_queries queries;
    query_runner runner = {job, path,
                           .terrain = {&job->floor.open, &job->water, .options = job->options}};
    bool done = pn_queries_load(&queries, path, error) && print_table(&runner, &queries, error);
    size_t count = queries.all.count;
    pn_queries_free(&queries);
    release_map(&runner);
    free(runner.found.moves.items);
    if (!done)
        return PN_EXIT_FAULT;

    query_counts total = runner.counts;
    fprintf(stderr, "paths found: %zu of %zu", total.found, count);
    if (pn_grid_is_search(job->options.algorithm) && job->options.diagonals)
        fprintf(stderr, "; with the file's length: %zu", total.matching);
    fputc('\n', stderr);
    if (total.invalid == 0)
        return total.found == count ? PN_EXIT_YES : PN_EXIT_NO;
    pn_fail(error, "%s: %zu of its %zu queries could not be run", path, total.invalid, count);
    return PN_EXIT_FAULT;
}
