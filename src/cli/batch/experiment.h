// The runs of a batch: scenes × settings × pairs × seeds. The last of these changes fastest.
// A setting is one level of each factor.
#ifndef PN_BATCH_EXPERIMENT_H
#define PN_BATCH_EXPERIMENT_H

#include "base/path.h"
#include "src/cli/batch/method.h"
#include "src/cli/batch/pairs.h"
#include "src/cli/command.h"

#include <stdint.h>

enum {
    PN_MAX_TRIALS = 10000000 // their rows are held in memory
};

// A key that is varied, or the method.
typedef struct pn_factor {
    char *key;
    PN_ARRAY(char *) levels; // each as "key=value"
    size_t width;            // the length of the longest value, or of the key
} pn_factor;

typedef struct pn_experiment {
    pn_words scenes, fixed; // borrowed; `fixed` holds what --set gave
    PN_ARRAY(pn_factor) factors;
    pn_methods methods;  // exactly one, unless it compares
    bool compares;       // the last factor is then the method
    double wall_limit;   // seconds for one run of a controller
    uint64_t pairs;      // 0 keeps each scenario's own start and goal
    uint64_t seeds;      // 0 keeps each scenario's own seed
    uint64_t first_seed; // also the seed of the random pairs
    uint64_t shard;      // from 0
    uint64_t shards;
    pn_paths outputs; // the existing files that the batch is to replace

    // Made by pn_experiment_prepare.
    size_t settings; // combinations of the factors' levels
    size_t keys;     // the factors that are keys of the scenario
    size_t trips;    // scenes × pairs × seeds
    size_t trials;   // in this shard

    // Filled by pn_preflight.
    char **piped_texts;                // for each scene; NULL unless its pipe has been read
    uint64_t *variant_hashes;          // in the order of pn_variant_number
    pn_trip_size *trip_sizes;          // for each scene, the most that any setting needs; or NULL
    struct pn_variant **kept_variants; // by pn_variant_number; each is NULL unless it is kept
} pn_experiment;

// One run of the batch.
typedef struct pn_trial {
    size_t scene, setting, pair;
    uint64_t seed;
} pn_trial;

// Takes "KEY=A,B,C". A comma within brackets, braces or quotes is part of its value.
bool pn_experiment_vary(pn_experiment *experiment, const char *text, pn_error *error);
bool pn_experiment_prepare(pn_experiment *experiment, pn_error *error);
void pn_experiment_free(pn_experiment *experiment);

// Trials count from 0 within the shard.
pn_trial pn_trial_at(const pn_experiment *experiment, size_t index);

static inline size_t pn_variant_number(const pn_experiment *experiment, pn_trial trial)
{
    return trial.scene * experiment->settings + trial.setting;
}

// The same for all settings, and from 0 to `trips` - 1.
size_t pn_trip_number(const pn_experiment *experiment, pn_trial trial);

static inline const pn_method *pn_method_of(const pn_experiment *experiment, size_t setting)
{
    return &experiment->methods.items[setting % experiment->methods.count];
}

bool pn_has_controller(const pn_experiment *experiment);

// Whether both are run on one loaded scenario.
static inline bool pn_same_variant(pn_trial a, pn_trial b)
{
    return a.scene == b.scene && a.setting == b.setting;
}

// The factor's level in this setting, as "key=value" and as the value alone.
const char *pn_level_of(const pn_experiment *experiment, size_t setting, size_t factor);
const char *pn_value_of(const pn_experiment *experiment, size_t setting, size_t factor);

#endif
