// The output of `pronav plan`: the trace, the map and the SVG.
#include "src/cli/plan_job.h"

#include "base/error.h"
#include "src/cli/interrupt.h"
#include "src/logs/output.h"

void pn_plan_trace(void *context, const pn_grid_event *event)
{
    (void)context;
    pn_cell cell = event->cell;
    const char *move = pn_move_name(event->move);
    switch (event->action) {
    case PN_GRID_EXPAND:
        fprintf(stderr, "expand %d,%d  g=%.3f h=%.3f f=%.3f\n", cell.x, cell.y, event->cost,
                event->heuristic, event->cost + event->heuristic);
        break;
    case PN_GRID_ADVANCE:
        fprintf(stderr, "at %d,%d  move %s\n", cell.x, cell.y, move);
        break;
    case PN_GRID_REFUSE:
        fprintf(stderr, "at %d,%d  %s is barred, turn the compass\n", cell.x, cell.y, move);
        break;
    case PN_GRID_STEP_BACK:
        fprintf(stderr, "at %d,%d  dead end, step back %s\n", cell.x, cell.y, move);
        break;
    case PN_GRID_GIVE_UP:
        fprintf(stderr, "at %d,%d  dead end, with no way back\n", cell.x, cell.y);
        break;
    }
}

bool pn_plan_save_svg(const pn_plan_job *job, const pn_grid_picture *picture, pn_error *error)
{
    if (!job->svg_path)
        return true;
    pn_interrupt_defer();
    pn_output output;
    if (!pn_output_open(&output, job->svg_path, error))
        return false;
    bool drawn = pn_grid_print_svg(output.stream, picture) || pn_fail_memory(error);
    if (drawn && !pn_interrupted(error))
        return pn_output_commit(&output, error);
    pn_output_discard(&output);
    return false;
}

bool pn_plan_print_map(const pn_plan_job *job, const pn_grid_picture *picture, pn_error *error)
{
    putchar('\n');
    return pn_grid_print_text(stdout, picture, job->columns) || pn_fail_memory(error);
}
