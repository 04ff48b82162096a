#include "src/cli/batch/experiment.h"

#include "base/text.h"
#include "base/vec.h"

#include <stdlib.h>
#include <string.h>

// The length up to the next comma outside brackets and quotes. As in YAML, a quote counts only at
// the start of a word.
static size_t value_length(const char *text)
{
    size_t length = 0;
    for (int depth = 0; text[length] && (depth > 0 || text[length] != ','); length++) {
        char letter = text[length];
        bool begins = length == 0 || strchr("[{, ", text[length - 1]);
        const char *close =
            begins && strchr("'\"", letter) ? strchr(text + length + 1, letter) : NULL;
        if (close)
            length = (size_t)(close - text);
        depth += (letter == '[' || letter == '{') - (letter == ']' || letter == '}');
    }
    return length;
}

static bool add_level(pn_factor *factor, const char *value, size_t length, pn_error *error)
{
    char *level = pn_text_format("%s=%.*s", factor->key, (int)length, value);
    if (!level || !PN_PUSH(factor->levels, level)) {
        free(level);
        return pn_fail_memory(error);
    }
    factor->width = length > factor->width ? length : factor->width;
    return true;
}

// Returns the new factor, or NULL if memory ran out.
static pn_factor *add_factor(pn_experiment *experiment, const char *name, size_t length)
{
    char *key = strndup(name, length);
    if (key && PN_PUSH(experiment->factors, (pn_factor){.key = key, .width = length}))
        return &experiment->factors.items[experiment->factors.count - 1];
    free(key);
    return NULL;
}

static bool add_levels(pn_factor *factor, const char *values, pn_error *error)
{
    for (;; values++) {
        values += strspn(values, " ");
        size_t length = value_length(values);
        if (length == 0)
            return pn_fail(error, "--vary %s has an empty value", factor->key);
        if (!add_level(factor, values, length, error))
            return false;
        values += length;
        if (!*values)
            return true;
    }
}

bool pn_experiment_vary(pn_experiment *experiment, const char *text, pn_error *error)
{
    size_t length = strcspn(text, "=");
    if (length == 0 || !text[length])
        return pn_fail(error, "--vary needs KEY=A,B,C, not '%s'", text);
    pn_factor *factor = add_factor(experiment, text, length);
    if (!factor)
        return pn_fail_memory(error);
    const char *key = factor->key;
    if (strcmp(key, "seed") == 0)
        return pn_fail(error, "the seed is varied by --seeds, from --seed upwards");
    for (size_t i = 0; i + 1 < experiment->factors.count; i++)
        if (strcmp(experiment->factors.items[i].key, key) == 0)
            return pn_fail(error, "--vary names %s twice", key);
    return add_levels(factor, text + length + 1, error);
}

static size_t at_least_one(uint64_t count)
{
    return count ? (size_t)count : 1;
}

// A pair would silently override these, and every value would give the same rows.
static bool check_pairs_leave_factors(const pn_experiment *experiment, pn_error *error)
{
    static const char *const drawn[] = {"robot.start", "robot.heading_deg", "robot.goal"};
    for (size_t i = 0; experiment->pairs && i < experiment->factors.count; i++)
        for (size_t j = 0; j < PN_COUNT(drawn); j++) {
            const char *key = experiment->factors.items[i].key;
            size_t length = strlen(drawn[j]);
            if (strncmp(key, drawn[j], length) == 0 && (!key[length] || key[length] == '.'))
                return pn_fail(error, "--pairs draws %s, so --vary cannot set it", drawn[j]);
        }
    return true;
}

// Whether the factor sets this key of a planner, by its path or within a value in brackets.
static bool sets_planner_key(const pn_factor *factor, const char *name)
{
    const char *section = strstr(factor->key, "planner.");
    if (section)
        return strcmp(section + strlen("planner."), name) == 0;
    for (size_t i = 0; i < factor->levels.count; i++) {
        const char *level = factor->levels.items[i];
        const char *mapping = strstr(level, "planner") ? strchr(level, '{') : NULL;
        if (mapping && strstr(mapping, name))
            return true;
    }
    return false;
}

// The rows would be labelled with values that had no part in their runs.
static bool check_factors_take_effect(const pn_experiment *experiment, pn_error *error)
{
    for (size_t i = 0; i < experiment->factors.count; i++) {
        const pn_factor *factor = &experiment->factors.items[i];
        bool sets_strategy = sets_planner_key(factor, "strategy");
        if (experiment->compares && sets_strategy)
            return pn_fail(error, "--compare chooses the strategy, so --vary %s cannot set it",
                           factor->key);
        if (!experiment->compares && pn_has_controller(experiment) &&
            (sets_strategy || sets_planner_key(factor, "N") || sets_planner_key(factor, "margin")))
            return pn_fail(error,
                           "--controller replaces the planner, so --vary %s would not change the "
                           "runs; use --compare to run a controller beside a strategy",
                           factor->key);
    }
    return true;
}

static bool add_method_factor(pn_experiment *experiment, pn_error *error)
{
    pn_factor *factor = add_factor(experiment, "method", strlen("method"));
    if (!factor)
        return pn_fail_memory(error);
    for (size_t i = 0; i < experiment->methods.count; i++) {
        const char *name = experiment->methods.items[i].name;
        if (!add_level(factor, name, strlen(name), error))
            return false;
    }
    return true;
}

bool pn_experiment_prepare(pn_experiment *experiment, pn_error *error)
{
    experiment->keys = experiment->factors.count;
    if (!check_pairs_leave_factors(experiment, error) ||
        !check_factors_take_effect(experiment, error) ||
        (experiment->compares && !add_method_factor(experiment, error)))
        return false;
    // Counted in doubles, because an integer could overflow.
    double settings = 1;
    for (size_t i = 0; i < experiment->factors.count; i++)
        settings *= (double)experiment->factors.items[i].levels.count;
    double total = (double)experiment->scenes.count * settings *
                   (double)at_least_one(experiment->pairs) *
                   (double)at_least_one(experiment->seeds);
    if (total > PN_MAX_TRIALS)
        return pn_fail(error, "the batch has %.0f runs, and the most is %d", total, PN_MAX_TRIALS);
    experiment->settings = (size_t)settings;
    experiment->trips = (size_t)total / experiment->settings;
    experiment->trials =
        ((size_t)total + experiment->shards - 1 - experiment->shard) / experiment->shards;
    return pn_methods_check(&experiment->methods, experiment->wall_limit, error);
}

void pn_experiment_free(pn_experiment *experiment)
{
    for (size_t i = 0; i < experiment->factors.count; i++) {
        pn_factor *factor = &experiment->factors.items[i];
        for (size_t level = 0; level < factor->levels.count; level++)
            free(factor->levels.items[level]);
        free(factor->levels.items);
        free(factor->key);
    }
    free(experiment->factors.items);
    pn_methods_free(&experiment->methods);
    pn_strings_free(&experiment->outputs);
}

// Removes and returns the last digit of a mixed-radix number.
static size_t pop_digit(size_t *number, size_t base)
{
    size_t digit = *number % base;
    *number /= base;
    return digit;
}

// Trials go to shards round-robin, so that slow scenes are spread evenly.
pn_trial pn_trial_at(const pn_experiment *experiment, size_t index)
{
    size_t number = experiment->shard + index * experiment->shards;
    pn_trial trial;
    trial.seed = experiment->first_seed + pop_digit(&number, at_least_one(experiment->seeds));
    trial.pair = pop_digit(&number, at_least_one(experiment->pairs));
    trial.setting = pop_digit(&number, experiment->settings);
    trial.scene = number;
    return trial;
}

size_t pn_trip_number(const pn_experiment *experiment, pn_trial trial)
{
    size_t pair = trial.scene * at_least_one(experiment->pairs) + trial.pair;
    return pair * at_least_one(experiment->seeds) + (size_t)(trial.seed - experiment->first_seed);
}

bool pn_has_controller(const pn_experiment *experiment)
{
    for (size_t i = 0; i < experiment->methods.count; i++)
        if (experiment->methods.items[i].path)
            return true;
    return false;
}

const char *pn_level_of(const pn_experiment *experiment, size_t setting, size_t factor)
{
    const pn_factor *factors = experiment->factors.items;
    for (size_t later = factor + 1; later < experiment->factors.count; later++)
        setting /= factors[later].levels.count;
    return factors[factor].levels.items[setting % factors[factor].levels.count];
}

const char *pn_value_of(const pn_experiment *experiment, size_t setting, size_t factor)
{
    return strchr(pn_level_of(experiment, setting, factor), '=') + 1;
}
