// How often, and how well: a batch's figures for each setting, over all its scenes.
#ifndef PN_CLI_BATCH_STATISTICS_H
#define PN_CLI_BATCH_STATISTICS_H

#include "src/cli/batch/table.h"

typedef PN_ARRAY(double) pn_sample;

typedef struct pn_statistics {
    size_t outcomes[PN_TIMEOUT + 1]; // of the runs that did not pass
    size_t runs; // but for those with PN_TRIAL_ERROR, which say nothing of the robot
    size_t passed;
    pn_sample times, lengths; // of the runs that passed, in rising order
} pn_statistics;

// One for each setting. NULL if memory ran out.
pn_statistics *pn_statistics_create(const pn_batch_table *table);
void pn_statistics_free(pn_statistics *tallies, size_t count);

// The rest need at least one run, or one value.

typedef struct pn_rate {
    double low, estimate, high; // shares of 1
} pn_rate;

// With Wilson's 95% interval, which unlike the normal one holds near 0 and 1.
pn_rate pn_success_rate(const pn_statistics *tally);

double pn_quantile(const pn_sample *sample, double share);

#endif
