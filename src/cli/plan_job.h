// What the three jobs of `pronav plan` share: one path, a file of queries, and the serving round.
#ifndef PN_CLI_PLAN_JOB_H
#define PN_CLI_PLAN_JOB_H

#include "planner/grid/terrain.h"
#include "src/cli/command.h"
#include "src/logs/plot/grid_picture.h"

enum {
    PN_CAPTION_SIZE = 400 // holds a file's name, or a sentence with a few numbers
};

typedef struct pn_plan_job {
    const char *map_path;
    pn_floor_plan floor;
    pn_bitgrid water; // may have no cells
    pn_grid_options options;
    bool verbose;
    const char *svg_path; // or NULL
    int columns;          // for the map on standard output
} pn_plan_job;

pn_status pn_plan_path(const pn_plan_job *job, pn_cell start, pn_cell goal, pn_error *error);
pn_status pn_plan_queries(const pn_plan_job *job, const char *path, pn_error *error);
pn_status pn_plan_round(const pn_plan_job *job, pn_error *error);

// Prints the event on standard error. It can be used as pn_grid_options.trace, with no context.
void pn_plan_trace(void *context, const pn_grid_event *event);

// Does nothing if no SVG was asked for.
bool pn_plan_save_svg(const pn_plan_job *job, const pn_grid_picture *picture, pn_error *error);
bool pn_plan_print_map(const pn_plan_job *job, const pn_grid_picture *picture, pn_error *error);

#endif
