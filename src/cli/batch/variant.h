// A scene under one setting: loaded once, and shared by all its trials.
#ifndef PN_BATCH_VARIANT_H
#define PN_BATCH_VARIANT_H

#include "scenes/maps/map_cache.h"
#include "src/cli/batch/row.h"

// Starts zeroed.
typedef struct pn_variant {
    pn_scenario *scenario; // NULL if it is bad
    pn_error error;        // and why
    pn_regions regions;    // if the experiment draws pairs
    pn_paths inputs;       // of a bad scenario, only its file and its map
    uint64_t hash;         // see pn_variant_hash; once loaded, pn_variant_sized_hash
} pn_variant;

// Both read the trial's scene with the trial's setting, or take over the variant that the preflight
// has kept. Only the second makes it ready to run. `maps` may be NULL.
void pn_variant_read(pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                     pn_map_cache *maps);
void pn_variant_load(pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                     pn_map_cache *maps);
void pn_variant_free(pn_variant *variant);

// The hash of a variant that has only been read, with the size for which its pairs are drawn.
uint64_t pn_variant_sized_hash(const pn_variant *variant, const pn_experiment *experiment,
                               pn_trial trial);

// Fails if the batch would replace a file that the variant reads.
bool pn_variant_check_outputs(const pn_variant *variant, const pn_experiment *experiment,
                              pn_error *error);

// Starts the trial's result, as a PN_TRIAL_ERROR with its id, seed and pair. False, with the cause,
// if the trial cannot be run.
bool pn_variant_begin(const pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                      pn_result *result, pn_error *error);

// Runs a trial that has begun, and completes its result. `controller` is NULL for the planner.
// False, with the cause, if the simulation failed or was interrupted.
bool pn_variant_run(const pn_variant *variant, const pn_experiment *experiment, pn_trial trial,
                    const pn_controller *controller, pn_result *result, pn_error *error);

#endif
