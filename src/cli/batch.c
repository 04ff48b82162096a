// pronav batch: many runs on all cores, a row for each, and the rates of success.
#include "base/error.h"
#include "base/path.h"
#include "base/text.h"
#include "src/cli/batch/chart.h"
#include "src/cli/batch/merge.h"
#include "src/cli/batch/preflight.h"
#include "src/cli/batch/process_pool.h"
#include "src/cli/batch/report.h"
#include "src/cli/batch/subprocess.h"
#include "src/cli/batch/table_export.h"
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
    COMPARE,
    CONTROLLER,
    WALL_LIMIT,
    OUTPUT,
    CHART,
    TABLE,
    JOBS,
    RESUME,
    SHARD,
    MERGE,
};

// Seconds.
static const double DEFAULT_WALL_LIMIT = 60, LEAST_WALL_LIMIT = 0.01, MOST_WALL_LIMIT = 1e9;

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
    if (!pn_settings_begin(fixed, arguments, error))
        return false;
    const char *text = pn_option_text(arguments, AREA);
    pn_box area;
    if (!text)
        return true;
    if (!pn_option_text(arguments, PAIRS))
        return pn_fail_usage(arguments, error, "--area needs --pairs");
    return pn_option_area(arguments, AREA, &area, error) &&
           pn_settings_end_with(fixed, pn_text_format("world.trip_area=[%s]", text), error);
}

static bool read_methods(pn_experiment *experiment, const pn_arguments *arguments, pn_error *error)
{
    const pn_words *lists = &arguments->values[COMPARE];
    const char *controller = pn_option_text(arguments, CONTROLLER);
    if (lists->count == 0)
        return pn_methods_add(&experiment->methods, controller, error);
    if (controller)
        return pn_fail_usage(
            arguments, error,
            "--compare cannot be used with --controller; add the file to its list");
    experiment->compares = true;
    for (size_t i = 0; i < lists->count; i++)
        if (!pn_methods_parse(&experiment->methods, lists->items[i], error))
            return false;
    return true;
}

static bool read_experiment(pn_experiment *experiment, const pn_arguments *arguments,
                            pn_words fixed, pn_error *error)
{
    *experiment = (pn_experiment){
        .scenes = arguments->operands,
        .fixed = fixed,
        .wall_limit = DEFAULT_WALL_LIMIT,
        .seeds = pn_option_text(arguments, SEED) != NULL,
        .first_seed = 1,
        .shards = 1,
    };
    for (size_t i = 0; i < arguments->values[VARY].count; i++)
        if (!pn_experiment_vary(experiment, arguments->values[VARY].items[i], error))
            return false;
    return read_methods(experiment, arguments, error) &&
           pn_option_real(arguments, WALL_LIMIT, LEAST_WALL_LIMIT, MOST_WALL_LIMIT,
                          &experiment->wall_limit, error) &&
           pn_option_whole(arguments, SEEDS, 1, PN_MAX_TRIALS, &experiment->seeds, error) &&
           pn_option_whole(arguments, SEED, 0, UINT64_MAX - experiment->seeds + 1,
                           &experiment->first_seed, error) &&
           pn_option_whole(arguments, PAIRS, 1, PN_MAX_TRIALS, &experiment->pairs, error) &&
           read_shard(experiment, arguments, error) && pn_experiment_prepare(experiment, error);
}

typedef void print_fn(FILE *stream, const pn_comparison *comparison);

// The files that show the statistics.
static const struct {
    int option;
    const char *extension;
    print_fn *print;
} FORMATS[] = {
    {CHART, ".svg", pn_print_chart},
    {TABLE, ".md", pn_print_markdown},
    {TABLE, ".tex", pn_print_latex},
};

// NULL if the option's file has none of its formats.
static print_fn *format_of(const pn_arguments *arguments, int option)
{
    for (size_t i = 0; i < PN_COUNT(FORMATS); i++)
        if (FORMATS[i].option == option &&
            pn_path_has_extension(pn_option_text(arguments, option), FORMATS[i].extension))
            return FORMATS[i].print;
    return NULL;
}

static bool name_one_file(const pn_arguments *arguments, int option, int other_option)
{
    const char *path = pn_option_text(arguments, option);
    const char *other = pn_option_text(arguments, other_option);
    return other && (strcmp(path, other) == 0 || pn_same_file(path, other));
}

static bool check_figure(const pn_arguments *arguments, int option, const char *wanted,
                         pn_error *error)
{
    const char *path = pn_option_text(arguments, option);
    if (!path)
        return true;
    if (!format_of(arguments, option) || name_one_file(arguments, option, OUTPUT) ||
        name_one_file(arguments, option, option == CHART ? TABLE : CHART))
        return pn_fail_option(arguments, option, wanted, error);
    pn_output probe;
    if (!pn_output_open(&probe, path, error))
        return false;
    pn_output_discard(&probe);
    return true;
}

// This is done first, so that a bad path is not found only after hours of work.
static bool check_figures(const pn_arguments *arguments, pn_error *error)
{
    return check_figure(arguments, CHART, "a file of its own that ends in .svg", error) &&
           check_figure(arguments, TABLE, "a file of its own that ends in .md or .tex", error);
}

static bool write_figure(const pn_arguments *arguments, int option, const pn_comparison *comparison,
                         pn_error *error)
{
    const char *path = pn_option_text(arguments, option);
    print_fn *print = path ? format_of(arguments, option) : NULL;
    if (!print)
        return true;
    pn_output output;
    if (!pn_output_open(&output, path, error))
        return false;
    print(output.stream, comparison);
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

static pn_status exit_status(const pn_comparison *comparison, pn_error *error)
{
    const pn_experiment *experiment = comparison->experiment;
    size_t errors = 0;
    size_t passed = 0;
    for (size_t i = 0; i < experiment->settings; i++) {
        const size_t *failures = comparison->settings[i].failures;
        errors += failures[PN_FAILURE_ERROR] + failures[PN_FAULT_CRASHED] +
                  failures[PN_FAULT_EXITED] + failures[PN_FAULT_HUNG];
        passed += comparison->settings[i].passed;
    }
    if (errors == 0)
        return passed == experiment->trials ? PN_EXIT_YES : PN_EXIT_NO;
    pn_fail(error, "%zu of the %zu runs could not be made; the column 'error' says why", errors,
            experiment->trials);
    return PN_EXIT_FAULT;
}

static pn_status write_report(const pn_batch_table *table, FILE *report,
                              const pn_arguments *arguments, pn_error *error)
{
    pn_comparison comparison;
    pn_status status = PN_EXIT_FAULT;
    if (pn_comparison_init(&comparison, table) || pn_fail_memory(error)) {
        pn_print_replays(report, table);
        pn_print_comparison(report, &comparison);
        fflush(report);
        if (write_figure(arguments, CHART, &comparison, error) &&
            write_figure(arguments, TABLE, &comparison, error))
            status = exit_status(&comparison, error);
    }
    pn_comparison_free(&comparison);
    return status;
}

static bool run_trials(pn_batch_table *table, pn_result_writer *writer, size_t jobs,
                       pn_error *error)
{
    pn_collector collector;
    pn_collector_begin(&collector, table, writer);
    bool ran = pn_has_controller(table->experiment) ? pn_run_processes(&collector, jobs, error)
                                                    : pn_run_workers(&collector, jobs, error);
    pn_collector_end(&collector);
    return ran;
}

static pn_status fill_table(pn_batch_table *table, const pn_arguments *arguments, pn_error *error)
{
    uint64_t jobs = pn_core_count();
    if (!pn_option_whole(arguments, JOBS, 1, PN_MAX_JOBS, &jobs, error) ||
        !check_figures(arguments, error) || !merge_shards(table, arguments, error))
        return PN_EXIT_FAULT;

    pn_interrupt_defer();
    pn_result_writer writer = {.outlives_reader = pn_option_text(arguments, CHART) ||
                                                  pn_option_text(arguments, TABLE)};
    bool filled =
        pn_result_writer_open(&writer, table, pn_option_text(arguments, OUTPUT),
                              pn_option_text(arguments, RESUME) != NULL, error) &&
        ((run_trials(table, &writer, jobs, error) && pn_result_writer_commit(&writer, error)) ||
         add_resume_hint(&writer, error));
    FILE *report = writer.stream == stdout ? stderr : stdout;
    pn_result_writer_close(&writer);

    // Only now that the rows' file exists can another path to it be recognised as a figure's.
    return filled && check_figures(arguments, error) ? write_report(table, report, arguments, error)
                                                     : PN_EXIT_FAULT;
}

static bool make_folders(pn_new_folders *made, const pn_arguments *arguments, pn_error *error)
{
    const char *rows = pn_option_text(arguments, OUTPUT);
    const char *chart = pn_option_text(arguments, CHART);
    const char *table = pn_option_text(arguments, TABLE);
    return (!rows || pn_make_folder_for(made, rows, error)) &&
           (!table || pn_make_folder_for(made, table, error)) &&
           (!chart || pn_make_folder_for(made, chart, error));
}

static bool add_output(pn_experiment *experiment, const char *name, const char *suffix)
{
    char path[PATH_MAX];
    return !name || strcmp(name, "-") == 0 || !pn_format_path(path, "%s%s", name, suffix) ||
           !pn_is_regular_file(path) || pn_paths_add(&experiment->outputs, path);
}

static bool preflight(pn_experiment *experiment, const pn_arguments *arguments, pn_error *error)
{
    const char *rows = pn_option_text(arguments, OUTPUT);
    if (!add_output(experiment, rows, "") || !add_output(experiment, rows, PN_PARTIAL_SUFFIX))
        return pn_fail_memory(error);
    bool loads_rows = pn_option_text(arguments, MERGE) ||
                      (pn_option_text(arguments, RESUME) && experiment->outputs.count > 0);
    if (!add_output(experiment, pn_option_text(arguments, CHART), "") ||
        !add_output(experiment, pn_option_text(arguments, TABLE), ""))
        return pn_fail_memory(error);
    return pn_preflight(experiment, loads_rows, error);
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
        make_folders(&folders, arguments, error) && preflight(&experiment, arguments, error))
        status = fill_table(&table, arguments, error);
    pn_new_folders_close(&folders);
    pn_batch_table_free(&table);
    pn_preflight_free(&experiment);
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
        "not, and 2 if a scenario was bad or a controller crashed, exited or hung. These\n"
        "do not stop the other runs.",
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
            [COMPARE] = {"compare", 0, "A,B,C",
                         "run each strategy or controller's file on the\nsame trips; NAME=FILE "
                         "names a controller"},
            [CONTROLLER] = PN_CONTROLLER_OPTION,
            [WALL_LIMIT] = {"wall-limit", 0, "SECONDS",
                            "end a controller's run after this much real time\n(default: 60)"},
            [OUTPUT] = {"output", 'o', "FILE", "write the rows to FILE, not to standard output"},
            [CHART] = {"chart", 0, "FILE", "draw the rates, times and paths as SVG"},
            [TABLE] = {"table", 0, "FILE",
                       "write the statistics as Markdown (.md) or\nLaTeX (.tex)"},
            [JOBS] = {"jobs", 'j', "N", "do N runs at once (default: one for each core)"},
            [RESUME] = {"resume", 0, NULL, "run only what the output file still lacks"},
            [SHARD] = {"shard", 0, "K/N", "run only the Kth of N parts, from 1/N to N/N"},
            [MERGE] = {"merge", 0, "PATH",
                       "run nothing, but join the shards in this file or\nfolder; may be repeated"},
        },
    .run = batch,
};
