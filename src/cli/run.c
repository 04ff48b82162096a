// pronav run: one scenario, from its file to a folder of logs.
#include "scenes/scenario/scenario.h"
#include "src/cli/interrupt.h"
#include "src/cli/mode_table.h"
#include "src/cli/options.h"
#include "src/cli/scene_options.h"
#include "src/logs/escape.h"
#include "src/logs/output.h"
#include "src/logs/run/recorder.h"
#include "src/logs/run/summary.h"
#include "src/logs/run/verdicts.h"

#include <string.h>

enum {
    OUTPUT,
    SET,
    SEED,
    CONTROLLER,
    SAMPLE_RATE,
    READINGS,
    TUM,
};

// Hertz.
static const double DEFAULT_SAMPLE_RATE = 20;

static bool run_to_end(pn_sim *sim, pn_recorder *recorder, pn_error *error)
{
    while (!pn_sim_finished(sim))
        if (!pn_sim_step(sim, error) || !pn_recorder_after_step(recorder, error) ||
            pn_interrupted(error))
            return false;
    return true;
}

static bool record(pn_sim *sim, const char *folder, pn_log_options logs, pn_error *error)
{
    pn_interrupt_defer();
    pn_recorder *recorder = pn_recorder_create(sim, folder, logs, error);
    bool recorded = recorder && run_to_end(sim, recorder, error) &&
                    pn_recorder_finish(recorder, error) && !pn_interrupted(error) &&
                    pn_recorder_commit(recorder, error);
    pn_recorder_free(recorder);
    return recorded;
}

static void warn_of_refused_orders(long count)
{
    pn_error warning;
    pn_fail(&warning,
            "%ld of the controller's orders made no sense, as with a NaN or no such mode, and the "
            "robot braked for them",
            count);
    if (count > 0)
        pn_warn(warning.message);
}

static pn_status simulate(pn_sim *sim, const char *folder, pn_log_options logs, pn_error *error)
{
    pn_mode_table table = {0};
    pn_sim_watch_transitions(sim, pn_mode_table_add, &table);
    if (!record(sim, folder, logs, error))
        return PN_EXIT_FAULT;

    pn_summary total = pn_total_summary(sim);
    warn_of_refused_orders(total.refused_orders);
    pn_mode_table_print(&table, sim);
    pn_print_verdicts(stdout, sim);
    pn_print_outcome(stdout, &total);
    pn_mode_table_print_hit(&table, sim);
    fputs("; logs in ", stdout);
    pn_print_plain(stdout, folder);
    putchar('\n');
    return pn_sim_passed(sim) ? PN_EXIT_YES : PN_EXIT_NO;
}

static pn_status run(const pn_arguments *arguments, pn_error *error)
{
    pn_log_options logs = {
        .sample_rate = DEFAULT_SAMPLE_RATE,
        .readings = pn_option_text(arguments, READINGS) != NULL,
        .tum = pn_option_text(arguments, TUM) != NULL,
    };
    if (!pn_option_real(arguments, SAMPLE_RATE, PN_MIN_SAMPLE_RATE, PN_MAX_SAMPLE_RATE,
                        &logs.sample_rate, error))
        return PN_EXIT_FAULT;
    pn_scenario *scenario = pn_load_scene(arguments->operands.items[0], arguments, error);
    if (!scenario)
        return PN_EXIT_FAULT;

    // A name of dots alone would lead out of runs/.
    const char *name = scenario->name;
    char default_folder[PATH_MAX];
    pn_format_path(default_folder, "runs/%s", name[strspn(name, ".")] ? name : "unnamed");
    const char *folder = pn_option_text(arguments, OUTPUT);

    pn_sim *sim = pn_sim_create(scenario, error);
    pn_status status =
        sim ? simulate(sim, folder ? folder : default_folder, logs, error) : PN_EXIT_FAULT;
    pn_sim_free(sim);
    pn_scenario_free(scenario);
    return status;
}

const pn_command pn_run_command = {
    .name = "run",
    .summary = "take a robot to its goal, and write the logs",
    .operands = "SCENE",
    .description = "Simulates the scenario file SCENE, shows each switch of mode, and writes\n"
                   "transitions.csv, trajectory.csv, summary.json, map.yaml, map.pgm, plot.svg\n"
                   "and what the viewer needs to replay the run. The exit status is 0 if the goal\n"
                   "was reached, or the run ended as `require` says, and no monitor was breached.",
    .example = "pronav run office.yaml --set robot.sonar.range=3 -o runs/short-sonar",
    .least_operands = 1,
    .most_operands = 1,
    .options =
        {
            [OUTPUT] = {"output", 'o', "DIR", "write into DIR (default: runs/NAME for NAME.yaml)"},
            [SET] = PN_SET_OPTION,
            [SEED] = PN_SEED_OPTION,
            [CONTROLLER] = PN_CONTROLLER_OPTION,
            [SAMPLE_RATE] = {"sample-rate", 0, "HZ",
                             "rows of trajectory.csv a second (default: 20)"},
            [READINGS] = {"readings", 0, NULL, "also write what the sensors read, in readings.csv"},
            [TUM] = {"tum", 0, NULL, "also write trajectory.tum and any odometry.tum, for evo"},
        },
    .run = run,
};
