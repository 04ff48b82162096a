// A batch's statistics for each setting, over all its scenes.
#ifndef PN_CLI_BATCH_STATISTICS_H
#define PN_CLI_BATCH_STATISTICS_H

#include "src/cli/batch/table.h"

typedef PN_ARRAY(double) pn_sample;

typedef struct pn_statistics {
    size_t outcomes[PN_TIMEOUT + 1]; // of the runs that did not pass
    size_t runs;                     // excluding PN_TRIAL_ERROR, which says nothing about the robot
    size_t passed;
    pn_sample times, lengths; // of the runs that passed, in rising order
} pn_statistics;

// One for each setting. NULL if memory ran out.
pn_statistics *pn_statistics_create(const pn_batch_table *table);
void pn_statistics_free(pn_statistics *statistics, size_t count);

// The functions below need at least one run, or one value.

typedef struct pn_rate {
    double low, estimate, high; // from 0 to 1
} pn_rate;

// With the 95% score interval of Wilson (1927). Unlike the normal approximation, it is valid near 0
// and 1.
pn_rate pn_success_rate(const pn_statistics *stats);

double pn_quantile(const pn_sample *sample, double fraction);

#endif
