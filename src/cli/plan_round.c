// `pronav plan` on a floor plan: the serving robot's drive commands.
#include "src/cli/plan_job.h"

#include "base/error.h"
#include "base/path.h"
#include "planner/grid/driver.h"

#include <stdlib.h>

static void print_command(const pn_drive_command *command, const pn_driver *driver)
{
    char cells[16] = "";
    if (command->cells > 0)
        snprintf(cells, sizeof cells, "%d", command->cells);
    printf("%-8s %5s %11.1f %12.1f  %-7s %d,%d\n", command->name, cells, command->left_wheel,
           command->right_wheel, pn_move_name(driver->heading), driver->at.x, driver->at.y);
}

static void print_commands(const pn_round *round)
{
    pn_driver driver = pn_driver_start(round);
    printf("Start in the kitchen at %d,%d, facing %s. A wheel's full speed is 1.\n\n"
           "command  cells  left wheel  right wheel  facing  at\n",
           driver.at.x, driver.at.y, pn_move_name(driver.heading));
    for (size_t i = 0; i < round->stops.count; i++) {
        const pn_stop *stop = &round->stops.items[i];
        if (stop->kind == PN_TABLE)
            printf("-- to table %d", stop->table);
        else
            printf("-- to the %s", pn_stop_kind_name(stop->kind));
        printf(" at %d,%d\n", stop->cell.x, stop->cell.y);
        for (pn_drive_command command; pn_driver_next(&driver, stop, &command);)
            print_command(&command, &driver);
    }
    putchar('\n');
}

static void describe(const pn_round *round, size_t length, char text[PN_CAPTION_SIZE])
{
    int used = snprintf(text, PN_CAPTION_SIZE, "length: %zu; tables served:", length);
    for (size_t i = 0; i < round->stops.count; i++)
        if (round->stops.items[i].kind == PN_TABLE)
            used +=
                snprintf(text + used, PN_CAPTION_SIZE - used, " %d", round->stops.items[i].table);
    if (round->stops.count == 0)
        snprintf(text + used, PN_CAPTION_SIZE - used, " none");
}

// Returns true if every stop can be reached.
static bool warn_of_unreachable_stops(const pn_plan_job *job, const pn_round *round)
{
    pn_error warning;
    if (round->desk_is_cut_off) {
        pn_fail(&warning, "%s: the cutlery desk (C) cannot be reached from the kitchen",
                job->map_path);
        pn_warn(warning.message);
    }
    for (int i = 0; i < round->unserved_count; i++) {
        pn_fail(&warning, "%s: table %d cannot be reached", job->map_path, round->unserved[i]);
        pn_warn(warning.message);
    }
    return !round->desk_is_cut_off && round->unserved_count == 0;
}

static bool join_routes(const pn_round *round, pn_moves *moves)
{
    for (size_t i = 0; i < round->stops.count; i++) {
        const pn_moves *route = &round->stops.items[i].route;
        for (size_t k = 0; k < route->count; k++)
            if (!PN_PUSH(*moves, route->items[k]))
                return false;
    }
    return true;
}

static bool report(const pn_plan_job *job, const pn_round *round, const pn_moves *moves,
                   pn_error *error)
{
    char title[PN_CAPTION_SIZE];
    char caption[PN_CAPTION_SIZE];
    snprintf(title, sizeof title, "%s: the serving round", pn_path_file_name(job->map_path));
    describe(round, moves->count, caption);
    pn_grid_picture picture = {.floor = &job->floor,
                               .start = round->kitchen,
                               .moves = moves,
                               .round = round,
                               .title = title,
                               .caption = caption};
    if (!pn_plan_save_svg(job, &picture, error))
        return false;
    if (round->stops.count > 0)
        print_commands(round);
    puts(caption);
    return pn_plan_print_map(job, &picture, error);
}

pn_status pn_plan_round(const pn_plan_job *job, pn_error *error)
{
    pn_round round;
    pn_moves moves = {0};
    pn_error cause;
    pn_status status = PN_EXIT_FAULT;
    if (!pn_round_plan(&round, &job->floor, &cause))
        pn_fail(error, "%s: %s", job->map_path, cause.message);
    else if (!join_routes(&round, &moves))
        pn_fail_memory(error);
    else if (report(job, &round, &moves, error))
        status = warn_of_unreachable_stops(job, &round) ? PN_EXIT_YES : PN_EXIT_NO;
    free(moves.items);
    pn_round_free(&round);
    return status;
}
