// A scene under one setting: loaded once, and shared by the threads that run its trials.
#ifndef PN_BATCH_VARIANT_H
#define PN_BATCH_VARIANT_H

#include "src/cli/batch/row.h"

// Starts zeroed.
typedef struct pn_variant {
    pn_scenario *scenario; // NULL if it is bad
    pn_error error;        // and why
    pn_regions regions;    // if the experiment draws pairs
} pn_variant;

// Loads the trial's scene with the trial's setting.
void pn_variant_load(pn_variant *variant, const pn_experiment *experiment, pn_trial trial);
void pn_variant_free(pn_variant *variant);

// Runs the trial to its end. False, with the cause, if it could not be run or was interrupted; the
// result is then a PN_TRIAL_ERROR.
bool pn_variant_run(const pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                    pn_result *result, pn_error *error);

#endif
