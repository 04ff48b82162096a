#include "src/logs/recorder.h"

#include "base/error.h"
#include "scenes/scenario.h"
#include "src/coordinator/inspect.h"
#include "src/logs/built_map.h"
#include "src/logs/csv.h"
#include "src/logs/folder.h"
#include "src/logs/plot.h"
#include "src/logs/summary.h"

#include <stdlib.h>

// Hertz. The plot has samples of its own, so that it is the same at any rate of the log's.
static const double TRAIL_RATE = 20;

static const char TRANSITIONS[] = "transitions.csv";
static const char TRAJECTORY[] = "trajectory.csv";
static const char SUMMARY[] = "summary.json";
static const char PLOT[] = "plot.svg";

struct pn_recorder {
    const pn_sim *sim;
    double sample_rate;
    pn_folder folder;
    pn_folder_file transitions, trajectory;
    pn_trail trails[];
};

static void log_transition(const pn_transition *transition, void *user)
{
    pn_recorder *recorder = user;
    pn_print_transition(recorder->transitions.stream, transition,
                        pn_sim_robot_name(recorder->sim, transition->robot));
    pn_trail_add(&recorder->trails[transition->robot],
                 (pn_trail_point){{transition->x, transition->y}, transition->to, true});
}

static void log_state(const pn_state *state, void *user)
{
    pn_recorder *recorder = user;
    pn_print_state(recorder->trajectory.stream, state,
                   pn_sim_robot_name(recorder->sim, state->robot));
}

static void extend_trail(const pn_state *state, void *user)
{
    pn_recorder *recorder = user;
    pn_trail_add(&recorder->trails[state->robot],
                 (pn_trail_point){{state->x, state->y}, state->mode, false});
}

static bool start(pn_recorder *recorder, pn_sim *sim, const char *path, pn_error *error)
{
    static const char *const names[] = {TRANSITIONS, TRAJECTORY, SUMMARY, "map.yaml",
                                        "map.pgm",   PLOT,       NULL};
    pn_folder *folder = &recorder->folder;
    if (!pn_folder_open(folder, path, error) || !pn_folder_has_room(folder, names, error) ||
        !pn_folder_file_open(&recorder->transitions, folder, TRANSITIONS, error) ||
        !pn_folder_file_open(&recorder->trajectory, folder, TRAJECTORY, error))
        return false;
    pn_print_transitions_header(recorder->transitions.stream);
    pn_print_trajectory_header(recorder->trajectory.stream);
    return (pn_sim_watch_samples(sim, recorder->sample_rate, log_state, recorder) &&
            pn_sim_watch_samples(sim, TRAIL_RATE, extend_trail, recorder) &&
            pn_sim_watch_transitions(sim, log_transition, recorder)) ||
           pn_fail(error, "the simulation can take no more watchers");
}

pn_recorder *pn_recorder_create(pn_sim *sim, const char *folder, double sample_rate,
                                pn_error *error)
{
    pn_recorder *recorder =
        calloc(1, sizeof *recorder + pn_sim_robot_count(sim) * sizeof(pn_trail));
    if (!recorder) {
        pn_fail_memory(error);
        return NULL;
    }
    recorder->sim = sim;
    recorder->sample_rate = sample_rate;
    if (start(recorder, sim, folder, error))
        return recorder;
    pn_recorder_free(recorder);
    return NULL;
}

static bool check_file(const pn_folder_file *file, pn_error *error)
{
    return !ferror(file->stream) || pn_stream_flush(file->stream, file->name, error);
}

bool pn_recorder_check(pn_recorder *recorder, pn_error *error)
{
    return check_file(&recorder->transitions, error) && check_file(&recorder->trajectory, error);
}

// Names may hold anything, so the maps of further robots go by number: map-2.yaml and so on.
static bool write_map(const pn_recorder *recorder, int robot, pn_error *error)
{
    char suffix[16] = "";
    if (robot > 0)
        snprintf(suffix, sizeof suffix, "-%d", robot + 1);
    char image[32];
    char description[32];
    snprintf(image, sizeof image, "map%s.pgm", suffix);
    snprintf(description, sizeof description, "map%s.yaml", suffix);

    const pn_map *map = pn_sim_map(recorder->sim, robot);
    pn_folder_file file;
    if (!pn_folder_file_open(&file, &recorder->folder, image, error))
        return false;
    pn_print_map_pgm(file.stream, map);
    if (!pn_folder_file_close(&file, error) ||
        !pn_folder_file_open(&file, &recorder->folder, description, error))
        return false;
    pn_print_map_yaml(file.stream, map, image);
    return pn_folder_file_close(&file, error);
}

static bool write_summary(const pn_recorder *recorder, pn_error *error)
{
    pn_folder_file file;
    if (!pn_folder_file_open(&file, &recorder->folder, SUMMARY, error))
        return false;
    pn_print_summary(file.stream, recorder->sim, recorder->sample_rate);
    return pn_folder_file_close(&file, error);
}

static bool write_plot(const pn_recorder *recorder, pn_error *error)
{
    for (int robot = 0; robot < pn_sim_robot_count(recorder->sim); robot++)
        if (recorder->trails[robot].exhausted)
            return pn_fail_memory(error);
    pn_folder_file file;
    if (!pn_folder_file_open(&file, &recorder->folder, PLOT, error))
        return false;
    bool drawn = pn_print_plot(file.stream, recorder->sim, recorder->trails);
    return pn_folder_file_close(&file, error) && (drawn || pn_fail_memory(error));
}

bool pn_recorder_finish(pn_recorder *recorder, pn_error *error)
{
    for (int robot = 0; robot < pn_sim_robot_count(recorder->sim); robot++)
        if (!write_map(recorder, robot, error))
            return false;
    return pn_folder_file_close(&recorder->transitions, error) &&
           pn_folder_file_close(&recorder->trajectory, error) && write_summary(recorder, error) &&
           write_plot(recorder, error);
}

bool pn_recorder_commit(pn_recorder *recorder, pn_error *error)
{
    return pn_folder_commit(&recorder->folder, error);
}

void pn_recorder_free(pn_recorder *recorder)
{
    if (!recorder)
        return;
    pn_folder_file_close(&recorder->transitions, NULL);
    pn_folder_file_close(&recorder->trajectory, NULL);
    pn_folder_close(&recorder->folder);
    for (int robot = 0; robot < pn_sim_robot_count(recorder->sim); robot++)
        free(recorder->trails[robot].points.items);
    free(recorder);
}
