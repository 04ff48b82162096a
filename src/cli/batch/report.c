#include "src/cli/batch/report.h"

#include "src/logs/escape.h"

#include <inttypes.h>
#include <string.h>

static void print_setting(FILE *stream, const char *setting)
{
    fputs(" --set ", stream);
    pn_print_shell(stream, setting);
}

static void print_replay(FILE *stream, const pn_experiment *experiment, pn_trial trial,
                         const pn_result *result)
{
    const char *scene = experiment->scenes.items[trial.scene];
    fputs(scene[0] == '-' ? "  pronav run ./" : "  pronav run ", stream);
    pn_print_shell(stream, scene);
    for (size_t i = 0; i < experiment->fixed.count; i++)
        print_setting(stream, experiment->fixed.items[i]);
    for (size_t i = 0; i < experiment->factors.count; i++)
        print_setting(stream, pn_level_of(experiment, trial.setting, i));
    if (experiment->pairs) {
        pn_pair_settings ends = pn_settings_of_pair(&result->pair);
        for (size_t i = 0; i < PN_COUNT(ends.words); i++)
            print_setting(stream, ends.words[i]);
    }
    if (experiment->controller_path) {
        fputs(" --controller ", stream);
        pn_print_shell(stream, experiment->controller_path);
    }
    if (experiment->seeds)
        fprintf(stream, " --seed %" PRIu64, trial.seed);
    fputc('\n', stream);
}

static const char *failure_name(pn_outcome outcome)
{
    return outcome == PN_REACHED ? "reached in breach" : pn_trial_outcome_name(outcome);
}

static void print_replays_of(FILE *stream, const pn_batch_table *table, pn_outcome outcome)
{
    size_t shown = 0;
    pn_trial last = {0};
    for (size_t i = 0; i < table->experiment->trials; i++) {
        pn_result result;
        if (!pn_batch_table_get(table, i, &result) || pn_result_passed(&result) ||
            result.summary.outcome != outcome)
            continue;

        // If no pair could be drawn, `pronav run` would not reproduce the failure.
        if (table->experiment->pairs && isnan(result.pair.heading_deg))
            continue;

        // A bad scenario is bad at every seed.
        pn_trial trial = pn_trial_at(table->experiment, i);
        if (outcome == PN_TRIAL_ERROR && shown > 0 && pn_same_variant(trial, last))
            continue;
        if (shown++ == 0)
            fprintf(stream, "Failures with the outcome %s:\n", failure_name(outcome));
        print_replay(stream, table->experiment, trial, &result);
        last = trial;
    }
    if (shown > 0)
        fputc('\n', stream);
}

void pn_print_replays(FILE *stream, const pn_batch_table *table)
{
    for (pn_outcome outcome = PN_TRIAL_ERROR; outcome <= PN_TIMEOUT; outcome++)
        print_replays_of(stream, table, outcome);
}

// One cell of the factor's column.
static void print_level(FILE *stream, const pn_factor *factor, const char *text)
{
    pn_print_plain(stream, text);
    fprintf(stream, "%*s  ", (int)(factor->width - strlen(text)), "");
}

static void print_statistics(FILE *stream, const pn_statistics *stats)
{
    fprintf(stream, "%6zu  %6zu", stats->runs, stats->passed);
    if (stats->runs > 0) {
        pn_rate rate = pn_success_rate(stats);
        fprintf(stream, "  %5.1f%%  %5.1f to %5.1f%%", 100 * rate.estimate, 100 * rate.low,
                100 * rate.high);
    } else {
        fprintf(stream, "  %6s  %15s", "-", "-");
    }
    if (stats->passed > 0)
        fprintf(stream, "  %9.2f s  %9.2f m", pn_quantile(&stats->times, 0.5),
                pn_quantile(&stats->lengths, 0.5));
    else
        fprintf(stream, "  %11s  %11s", "-", "-");
    for (pn_outcome outcome = PN_TRIAL_ERROR; outcome <= PN_TIMEOUT; outcome++)
        if (stats->outcomes[outcome] > 0)
            fprintf(stream, "  %zu %s", stats->outcomes[outcome], failure_name(outcome));
    fputc('\n', stream);
}

void pn_print_rates(FILE *stream, const pn_experiment *experiment, const pn_statistics *statistics)
{
    const pn_factor *factors = experiment->factors.items;
    for (size_t i = 0; i < experiment->factors.count; i++)
        print_level(stream, &factors[i], factors[i].key);
    fputs("  runs  passed    rate     95% interval  median time  median path\n", stream);
    for (size_t setting = 0; setting < experiment->settings; setting++) {
        if (statistics[setting].runs + statistics[setting].outcomes[PN_TRIAL_ERROR] == 0)
            continue; // all its trials are in other shards
        for (size_t i = 0; i < experiment->factors.count; i++)
            print_level(stream, &factors[i], pn_value_of(experiment, setting, i));
        print_statistics(stream, &statistics[setting]);
    }
}
