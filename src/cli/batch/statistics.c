#include "src/cli/batch/statistics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

static const double CONFIDENCE = 0.95;

static bool add_result(pn_statistics *stats, const pn_result *result)
{
    stats->outcomes[result->summary.outcome] += !pn_result_passed(result);
    stats->runs += result->summary.outcome != PN_TRIAL_ERROR;
    if (!pn_result_passed(result))
        return true;
    stats->passed++;
    return PN_PUSH(stats->times, result->summary.time) &&
           PN_PUSH(stats->lengths, result->summary.path_length);
}

pn_statistics *pn_statistics_create(const pn_batch_table *table)
{
    const pn_experiment *experiment = table->experiment;
    pn_statistics *statistics = calloc(experiment->settings, sizeof *statistics);
    if (!statistics)
        return NULL;
    for (size_t i = 0; i < experiment->trials; i++) {
        pn_result result;
        if (pn_batch_table_get(table, i, &result) &&
            !add_result(&statistics[pn_trial_at(experiment, i).setting], &result)) {
            pn_statistics_free(statistics, experiment->settings);
            return NULL;
        }
    }
    for (pn_statistics *stats = statistics; stats < statistics + experiment->settings; stats++) {
        gsl_sort(stats->times.items, 1, stats->times.count);
        gsl_sort(stats->lengths.items, 1, stats->lengths.count);
    }
    return statistics;
}

void pn_statistics_free(pn_statistics *statistics, size_t count)
{
    for (size_t i = 0; statistics && i < count; i++) {
        free(statistics[i].times.items);
        free(statistics[i].lengths.items);
    }
    free(statistics);
}

pn_rate pn_success_rate(const pn_statistics *stats)
{
    double z = gsl_cdf_ugaussian_Pinv((1 + CONFIDENCE) / 2);
    double runs = (double)stats->runs;
    double fraction = (double)stats->passed / runs;
    double middle = (runs * fraction + z * z / 2) / (runs + z * z);
    double half = z * sqrt(runs * fraction * (1 - fraction) + z * z / 4) / (runs + z * z);
    return (pn_rate){pn_max(middle - half, 0), fraction, pn_min(middle + half, 1)};
}

double pn_quantile(const pn_sample *sample, double fraction)
{
    return gsl_stats_quantile_from_sorted_data(sample->items, 1, sample->count, fraction);
}
