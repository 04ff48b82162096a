#include "src/cli/batch/statistics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <stdlib.h>

static const double CONFIDENCE = 0.95;

static bool count_in(pn_statistics *tally, const pn_result *result)
{
    tally->outcomes[result->summary.outcome] += !pn_result_passed(result);
    tally->runs += result->summary.outcome != PN_TRIAL_ERROR;
    if (!pn_result_passed(result))
        return true;
    tally->passed++;
    return PN_PUSH(tally->times, result->summary.time) &&
           PN_PUSH(tally->lengths, result->summary.path_length);
}

pn_statistics *pn_statistics_create(const pn_batch_table *table)
{
    const pn_experiment *experiment = table->experiment;
    pn_statistics *tallies = calloc(experiment->settings, sizeof *tallies);
    if (!tallies)
        return NULL;
    for (size_t i = 0; i < experiment->trials; i++) {
        pn_result result;
        if (pn_batch_table_get(table, i, &result) &&
            !count_in(&tallies[pn_trial_at(experiment, i).setting], &result)) {
            pn_statistics_free(tallies, experiment->settings);
            return NULL;
        }
    }
    for (pn_statistics *tally = tallies; tally < tallies + experiment->settings; tally++) {
        gsl_sort(tally->times.items, 1, tally->times.count);
        gsl_sort(tally->lengths.items, 1, tally->lengths.count);
    }
    return tallies;
}

void pn_statistics_free(pn_statistics *tallies, size_t count)
{
    for (size_t i = 0; tallies && i < count; i++) {
        free(tallies[i].times.items);
        free(tallies[i].lengths.items);
    }
    free(tallies);
}

pn_rate pn_success_rate(const pn_statistics *tally)
{
    double z = gsl_cdf_ugaussian_Pinv((1 + CONFIDENCE) / 2);
    double runs = (double)tally->runs;
    double share = (double)tally->passed / runs;
    double middle = (runs * share + z * z / 2) / (runs + z * z);
    double half = z * sqrt(runs * share * (1 - share) + z * z / 4) / (runs + z * z);
    return (pn_rate){pn_max(middle - half, 0), share, pn_min(middle + half, 1)};
}

double pn_quantile(const pn_sample *sample, double share)
{
    return gsl_stats_quantile_from_sorted_data(sample->items, 1, sample->count, share);
}
