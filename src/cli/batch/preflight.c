#include "src/cli/batch/preflight.h"

#include "scenes/scenario/reader.h"
#include "src/cli/batch/variant.h"
#include "src/logs/output.h"

#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

// Kibibytes. Once the process has used this much memory, variants are read again for their runs.
static const long MEMORY_BUDGET = 256L * 1024;

static bool check_named_files(const pn_experiment *experiment, const char *output, pn_error *error)
{
    for (size_t i = 0; i < experiment->scenes.count; i++)
        if (!pn_check_not_input(output, experiment->scenes.items[i], error))
            return false;
    for (size_t i = 0; i < experiment->methods.count; i++) {
        const char *controller = experiment->methods.items[i].path;
        if (controller && !pn_check_not_input(output, controller, error))
            return false;
    }
    return true;
}

// A pipe can be read only once, so its text is kept for the runs.
static void keep_piped_texts(pn_experiment *experiment)
{
    for (size_t i = 0; i < experiment->scenes.count; i++) {
        const char *path = experiment->scenes.items[i];
        pn_file text;
        if (!pn_is_regular_file(path) && pn_scenario_text_read(&text, path, NULL))
            experiment->piped_texts[i] = text.data;
    }
}

// The first variant is needed at once, and a bad one takes little memory.
static bool has_room_for(const pn_variant *variant, const pn_experiment *experiment, pn_trial trial)
{
    struct rusage usage;
    return !variant->scenario || pn_same_variant(trial, pn_trial_at(experiment, 0)) ||
           (getrusage(RUSAGE_SELF, &usage) == 0 && usage.ru_maxrss < MEMORY_BUDGET);
}

static void keep_or_free(pn_variant *variant, pn_experiment *experiment, pn_trial trial)
{
    pn_variant *kept = has_room_for(variant, experiment, trial) ? malloc(sizeof *kept) : NULL;
    if (kept)
        *kept = *variant;
    else
        pn_variant_free(variant);
    experiment->kept_variants[pn_variant_number(experiment, trial)] = kept;
}

static bool varies_robot(const pn_experiment *experiment)
{
    for (size_t i = 0; i < experiment->keys; i++)
        if (strncmp(experiment->factors.items[i].key, "robot", strlen("robot")) == 0)
            return true;
    return false;
}

// It reads the settings of other shards too, so that all shards draw the same pairs.
static bool find_trip_sizes(pn_experiment *experiment)
{
    pn_trip_size *sizes = calloc(experiment->scenes.count, sizeof *sizes);
    for (size_t scene = 0; sizes && scene < experiment->scenes.count; scene++)
        for (size_t setting = 0; setting < experiment->settings;
             setting += experiment->methods.count) {
            pn_trial trial = {.scene = scene, .setting = setting};
            pn_variant variant = {0};
            pn_variant_read(&variant, experiment, trial, NULL);
            if (variant.scenario)
                sizes[scene] = pn_trip_size_joined(sizes[scene], pn_trip_size_of(variant.scenario));
            keep_or_free(&variant, experiment, trial);
        }
    experiment->trip_sizes = sizes;
    return sizes != NULL;
}

static bool check_variant(pn_experiment *experiment, pn_trial trial, pn_map_cache *maps,
                          pn_error *error)
{
    if (!experiment->variant_hashes && !pn_is_regular_file(experiment->scenes.items[trial.scene]))
        return true;
    pn_variant variant = {0};
    pn_variant_read(&variant, experiment, trial, maps);
    if (experiment->variant_hashes)
        experiment->variant_hashes[pn_variant_number(experiment, trial)] =
            pn_variant_sized_hash(&variant, experiment, trial);
    bool safe = pn_variant_check_outputs(&variant, experiment, error);
    keep_or_free(&variant, experiment, trial);
    return safe;
}

static bool check_variants(pn_experiment *experiment, pn_error *error)
{
    pn_map_cache maps = {0};
    bool safe = true;
    for (size_t i = 0; safe && i < experiment->trials; i++) {
        pn_trial trial = pn_trial_at(experiment, i);
        bool is_first = i == 0 || !pn_same_variant(trial, pn_trial_at(experiment, i - 1));
        safe = !is_first || check_variant(experiment, trial, &maps, error);
    }
    pn_map_cache_free(&maps);
    return safe;
}

bool pn_preflight(pn_experiment *experiment, bool needs_ids, pn_error *error)
{
    for (size_t i = 0; i < experiment->outputs.count; i++)
        if (!check_named_files(experiment, experiment->outputs.items[i], error))
            return false;
    size_t variants = experiment->scenes.count * experiment->settings;
    experiment->piped_texts = (char **)calloc(experiment->scenes.count, sizeof(char *));
    experiment->kept_variants = (pn_variant **)calloc(variants, sizeof(pn_variant *));
    experiment->variant_hashes = needs_ids ? calloc(variants, sizeof(uint64_t)) : NULL;
    if (!experiment->piped_texts || !experiment->kept_variants ||
        (needs_ids && !experiment->variant_hashes))
        return pn_fail_memory(error);
    bool needs_sizes = experiment->pairs && varies_robot(experiment);
    if (needs_ids || needs_sizes || experiment->settings > 1)
        keep_piped_texts(experiment);
    if (needs_sizes && !find_trip_sizes(experiment))
        return pn_fail_memory(error);
    return (!needs_ids && experiment->outputs.count == 0) || check_variants(experiment, error);
}

void pn_preflight_free(pn_experiment *experiment)
{
    size_t variants = experiment->scenes.count * experiment->settings;
    for (size_t i = 0; experiment->kept_variants && i < variants; i++) {
        if (experiment->kept_variants[i])
            pn_variant_free(experiment->kept_variants[i]);
        free(experiment->kept_variants[i]);
    }
    for (size_t i = 0; experiment->piped_texts && i < experiment->scenes.count; i++)
        free(experiment->piped_texts[i]);
    free((void *)experiment->kept_variants);
    free((void *)experiment->piped_texts);
    free(experiment->variant_hashes);
    free(experiment->trip_sizes);
}
