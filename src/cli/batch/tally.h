// How often, and how well: a batch's figures for each setting, over all its scenes.
#ifndef PN_BATCH_TALLY_H
#define PN_BATCH_TALLY_H

#include "src/cli/batch/table.h"

typedef PN_ARRAY(double) pn_sample;

typedef struct pn_tally {
    size_t outcomes[PN_TIMEOUT + 1]; // of the runs that did not pass
    size_t runs; // but for those with PN_TRIAL_ERROR, which say nothing of the robot
    size_t passed;
    pn_sample times, lengths; // of the runs that passed, in rising order
} pn_tally;

// One for each setting. NULL if memory ran out.
pn_tally *pn_tallies_create(const pn_batch_table *table);
void pn_tallies_free(pn_tally *tallies, size_t count);

// The rest need at least one run, or one value.

typedef struct pn_rate {
    double low, estimate, high; // shares of 1
} pn_rate;

// With Wilson's 95% interval, which unlike the normal one holds near 0 and 1.
pn_rate pn_success_rate(const pn_tally *tally);

double pn_quantile(const pn_sample *sample, double share);

#endif
