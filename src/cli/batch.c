// pronav batch: many runs on all cores, a row for each, and the rates of success.
#include "base/error.h"
#include "base/path.h"
#include "base/text.h"
#include "src/cli/batch/chart.h"
#include "src/cli/batch/merge.h"
#include "src/cli/batch/report.h"
#include "src/cli/batch/survey.h"
#include "src/cli/batch/workers.h"
#include "src/cli/interrupt.h"
#include "src/cli/map_options.h"
#include "src/cli/options.h"
#include "src/cli/scene_options.h"
#include "src/logs/new_folders.h"
#include "src/logs/output.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    VARY,
    SEEDS,
    SEED,
    PAIRS,
    AREA,
    SET,
    CONTROLLER,
    OUTPUT,
    CHART,
    JOBS,
    RESUME,
    SHARD,
    MERGE,
};

static bool read_shard(pn_experiment *experiment, const pn_arguments *arguments, pn_error *error)
{
    const char *text = pn_option_text(arguments, SHARD);
    if (!text)
        return true;
    char part[9];
    char whole[9];
    int end = 0;
    if (sscanf(text, "%8[0-9]/%8[0-9]%n", part, whole, &end) == 2 && !text[end]) {
        experiment->shard = strtoumax(part, NULL, 10) - 1;
        experiment->shards = strtoumax(whole, NULL, 10);
        if (experiment->shard < experiment->shards)
            return true;
    }
    return pn_fail_option(arguments, SHARD, "K/N, with K from 1 to N", error);
}

// What --set and --area ask for.
static bool read_fixed(pn_settings *fixed, const pn_arguments *arguments, pn_error *error)
{
    for (size_t i = 0; i < arguments->values[SET].count; i++)
        if (!PN_PUSH(fixed->words, arguments->values[SET].items[i]))
            return pn_fail_memory(error);
    const char *text = pn_option_text(arguments, AREA);
    pn_box area;
    if (!text)
        return true;
    if (!pn_option_text(arguments, PAIRS))
        return pn_fail_usage(arguments, error, "--area needs --pairs");
    if (!pn_option_area(arguments, AREA, &area, error))
        return false;
    fixed->owned = pn_text_format("world.trip_area=[%s]", text);
    return (fixed->owned && PN_PUSH(fixed->words, fixed->owned)) || pn_fail_memory(error);
}

static bool read_experiment(pn_experiment *experiment, const pn_arguments *arguments,
                            pn_words fixed, pn_error *error)
{
    *experiment = (pn_experiment){
        .scenes = arguments->operands,
        .fixed = fixed,
        .controller_path = pn_option_text(arguments, CONTROLLER),
        .seeds = pn_option_text(arguments, SEED) != NULL,
        .first_seed = 1,
        .shards = 1,
    };
    for (size_t i = 0; i < arguments->values[VARY].count; i++)
        if (!pn_experiment_vary(experiment, arguments->values[VARY].items[i], error))
            return false;
    return pn_controller_read(&experiment->controller, arguments, error) &&
           pn_option_whole(arguments, SEEDS, 1, PN_MAX_TRIALS, &experiment->seeds, error) &&
           pn_option_whole(arguments, SEED, 0, UINT64_MAX - experiment->seeds + 1,
                           &experiment->first_seed, error) &&
           pn_option_whole(arguments, PAIRS, 1, PN_MAX_TRIALS, &experiment->pairs, error) &&
           read_shard(experiment, arguments, error) && pn_experiment_prepare(experiment, error);
}

// Checks the chart's path first, so that a bad path is not found only after hours of work.
static bool check_chart(const pn_arguments *arguments, pn_error *error)
{
    const char *path = pn_option_text(arguments, CHART);
    const char *table_path = pn_option_text(arguments, OUTPUT);
    if (!path)
        return true;
    if (!pn_path_has_extension(path, ".svg") ||
        (table_path && (strcmp(path, table_path) == 0 || pn_same_file(path, table_path))))
        return pn_fail_option(arguments, CHART, "a file of its own that ends in .svg", error);
    pn_output probe;
    if (!pn_output_open(&probe, path, error))
        return false;
    pn_output_discard(&probe);
    return true;
}

static bool write_chart(const char *path, const pn_experiment *experiment,
                        const pn_statistics *statistics, pn_error *error)
{
    pn_output output;
    if (!pn_output_open(&output, path, error))
        return false;
    pn_print_chart(output.stream, experiment, statistics);
    return pn_output_commit(&output, error);
}

static bool merge_shards(pn_batch_table *table, const pn_arguments *arguments, pn_error *error)
{
    const pn_words *paths = &arguments->values[MERGE];
    if (paths->count == 0)
        return true;
    if (pn_option_text(arguments, SHARD) || pn_option_text(arguments, RESUME))
        return pn_fail_usage(arguments, error, "--merge cannot be used with --shard or --resume");
    return pn_merge_shards(table, paths, error);
}

// Appends to the error message where the finished rows are.
static bool add_resume_hint(const pn_result_writer *writer, pn_error *error)
{
    pn_error cause = *error;
    if (writer->path && !writer->needs_header)
        pn_fail(error, "%s; %s keeps the finished rows, and --resume continues from them",
                cause.message, writer->name);
    return false;
}

static pn_status exit_status(const pn_experiment *experiment, const pn_statistics *statistics,
                             pn_error *error)
{
    size_t errors = 0;
    size_t passed = 0;
    for (size_t i = 0; i < experiment->settings; i++) {
        errors += statistics[i].outcomes[PN_TRIAL_ERROR];
        passed += statistics[i].passed;
    }
    if (errors == 0)
        return passed == experiment->trials ? PN_EXIT_YES : PN_EXIT_NO;
    pn_fail(error, "%zu of the %zu runs could not be made; the column 'error' says why", errors,
            experiment->trials);
    return PN_EXIT_FAULT;
}

static pn_status write_report(const pn_batch_table *table, FILE *report, const char *chart,
                              pn_error *error)
{
    const pn_experiment *experiment = table->experiment;
    pn_statistics *statistics = pn_statistics_create(table);
    if (!statistics) {
        pn_fail_memory(error);
        return PN_EXIT_FAULT;
    }
    pn_print_replays(report, table);
    pn_print_rates(report, experiment, statistics);
    fflush(report);
    pn_status status = !chart || write_chart(chart, experiment, statistics, error)
                           ? exit_status(experiment, statistics, error)
                           : PN_EXIT_FAULT;
    pn_statistics_free(statistics, experiment->settings);
    return status;
}

static pn_status fill_table(pn_batch_table *table, const pn_arguments *arguments, pn_error *error)
{
    uint64_t threads = pn_core_count();
    if (!pn_option_whole(arguments, JOBS, 1, PN_MAX_THREADS, &threads, error) ||
        !check_chart(arguments, error) || !merge_shards(table, arguments, error))
        return PN_EXIT_FAULT;

    pn_interrupt_defer();
    pn_result_writer writer = {.outlives_reader = pn_option_text(arguments, CHART) != NULL};
    bool filled = pn_result_writer_open(&writer, table, pn_option_text(arguments, OUTPUT),
                                        pn_option_text(arguments, RESUME) != NULL, error) &&
                  ((pn_run_workers(table, &writer, threads, error) &&
                    pn_result_writer_commit(&writer, error)) ||
                   add_resume_hint(&writer, error));
    FILE *report = writer.stream == stdout ? stderr : stdout;
    pn_result_writer_close(&writer);

    // Only now that the rows' file exists can another path to it be recognised as the chart's.
    return filled && check_chart(arguments, error)
               ? write_report(table, report, pn_option_text(arguments, CHART), error)
               : PN_EXIT_FAULT;
}

static bool make_folders(pn_new_folders *made, const pn_arguments *arguments, pn_error *error)
{
    const char *rows = pn_option_text(arguments, OUTPUT);
    const char *chart = pn_option_text(arguments, CHART);
    return (!rows || pn_make_folder_for(made, rows, error)) &&
           (!chart || pn_make_folder_for(made, chart, error));
}

static bool add_output(pn_experiment *experiment, const char *name, const char *suffix)
{
    char path[PATH_MAX];
    return !name || strcmp(name, "-") == 0 || !pn_format_path(path, "%s%s", name, suffix) ||
           !pn_is_regular_file(path) || pn_paths_add(&experiment->outputs, path);
}

static bool survey(pn_experiment *experiment, const pn_arguments *arguments, pn_error *error)
{
    const char *rows = pn_option_text(arguments, OUTPUT);
    if (!add_output(experiment, rows, "") || !add_output(experiment, rows, PN_PARTIAL_SUFFIX))
        return pn_fail_memory(error);
    bool loads_rows = pn_option_text(arguments, MERGE) ||
                      (pn_option_text(arguments, RESUME) && experiment->outputs.count > 0);
    if (!add_output(experiment, pn_option_text(arguments, CHART), ""))
        return pn_fail_memory(error);
    return pn_survey(experiment, loads_rows, error);
}

static pn_status batch(const pn_arguments *arguments, pn_error *error)
{
    pn_settings fixed = {0};
    pn_experiment experiment = {0};
    pn_batch_table table = {0};
    pn_new_folders folders = {0};
    pn_status status = PN_EXIT_FAULT;
    if (read_fixed(&fixed, arguments, error) &&
        read_experiment(&experiment, arguments, fixed.words, error) &&
        pn_batch_table_init(&table, &experiment, error) &&
        make_folders(&folders, arguments, error) && survey(&experiment, arguments, error))
        status = fill_table(&table, arguments, error);
    pn_new_folders_close(&folders);
    pn_batch_table_free(&table);
    pn_experiment_free(&experiment);
    pn_settings_free(&fixed);
    return status;
}

const pn_command pn_batch_command = {
    .name = "batch",
    .summary = "run many scenarios, settings and seeds, and compare them",
    .operands = "SCENE...",
    .description =
        "Runs each scenario under each setting and seed, on all cores, and writes a CSV\n"
        "row for each run. Then shows the command that replays each failure, and the\n"
        "success rate of each setting. The exit status is 0 if every run passed, 1 if\n"
        "not, and 2 if a scenario was bad, which does not stop the others.",
    .example = "pronav batch office.yaml --pairs 50 --vary robot.sonar.range=1,2,5 -o range.csv",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .options =
        {
            [VARY] = {"vary", 0, "KEY=A,B,C",
                      "try each value of the key; if repeated, try every\ncombination"},
            [SEEDS] = {"seeds", 0, "N", "run N seeds (default: the scenario's own)"},
            [SEED] = {"seed", 0, "N", "the first seed, which also draws pairs (default: 1)"},
            [PAIRS] = {"pairs", 0, "N", "run N random starts and goals that a route joins"},
            [AREA] = PN_AREA_OPTION,
            [SET] = PN_SET_OPTION,
            [CONTROLLER] = PN_CONTROLLER_OPTION,
            [OUTPUT] = {"output", 'o', "FILE", "write the rows to FILE, not to standard output"},
            [CHART] = {"chart", 0, "FILE", "draw the rates and times as SVG"},
            [JOBS] = {"jobs", 'j', "N", "use N threads (default: one for each core)"},
            [RESUME] = {"resume", 0, NULL, "run only what the output file still lacks"},
            [SHARD] = {"shard", 0, "K/N", "run only the Kth of N parts, from 1/N to N/N"},
            [MERGE] = {"merge", 0, "PATH",
                       "run nothing, but join the shards in this file or\nfolder; may be repeated"},
        },
    .run = batch,
};
