#include "src/cli/batch/experiment.h"

#include "base/text.h"
#include "base/vec.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// Above the size of any scenario that can be loaded.
static const size_t LARGEST_HASHED_FILE = 256 * PN_MIB;

// The 64-bit FNV-1a hash (Fowler, Noll and Vo), here with an offset basis of 0.
static uint64_t hash_byte(uint64_t hash, unsigned char byte)
{
    return (hash ^ byte) * UINT64_C(0x100000001b3);
}

static uint64_t hash_number(uint64_t hash, uint64_t number)
{
    for (int shift = 0; shift < 64; shift += 8)
        hash = hash_byte(hash, (unsigned char)(number >> shift));
    return hash;
}

static uint64_t hash_bytes(uint64_t hash, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = hash_byte(hash, (unsigned char)bytes[i]);
    return hash_number(hash, size);
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    return hash_bytes(hash, text, strlen(text));
}

// A pipe is not read, because the loader needs its data. The loader also reports unreadable files.
static uint64_t hash_file(uint64_t hash, const char *path)
{
    struct stat status;
    pn_file file;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        pn_file_read(&file, path, LARGEST_HASHED_FILE, NULL)) {
        hash = hash_bytes(hash, file.data, file.size);
        free(file.data);
    }
    return hash_text(hash, path);
}

void pn_experiment_hash_option(pn_experiment *experiment, const char *word)
{
    experiment->options_hash = hash_text(experiment->options_hash, word);
}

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

static bool add_levels(pn_factor *factor, const char *values, pn_error *error)
{
    for (;; values++) {
        values += strspn(values, " ");
        size_t length = value_length(values);
        if (length == 0)
            return pn_fail(error, "--vary %s has an empty value", factor->key);
        char *level = pn_text_format("%s=%.*s", factor->key, (int)length, values);
        if (!level || !PN_PUSH(factor->levels, level)) {
            free(level);
            return pn_fail_memory(error);
        }
        factor->width = length > factor->width ? length : factor->width;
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
    char *key = strndup(text, length);
    if (!key || !PN_PUSH(experiment->factors, (pn_factor){.key = key, .width = length})) {
        free(key);
        return pn_fail_memory(error);
    }
    if (strcmp(key, "seed") == 0)
        return pn_fail(error, "the seed is varied by --seeds, from --seed upwards");
    size_t last = experiment->factors.count - 1;
    for (size_t i = 0; i < last; i++)
        if (strcmp(experiment->factors.items[i].key, key) == 0)
            return pn_fail(error, "--vary names %s twice", key);
    return add_levels(&experiment->factors.items[last], text + length + 1, error);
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

bool pn_experiment_prepare(pn_experiment *experiment, pn_error *error)
{
    if (!check_pairs_leave_factors(experiment, error))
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
    experiment->trials =
        ((size_t)total + experiment->shards - 1 - experiment->shard) / experiment->shards;

    experiment->scene_hashes = calloc(experiment->scenes.count, sizeof *experiment->scene_hashes);
    if (!experiment->scene_hashes)
        return pn_fail_memory(error);
    uint64_t common = hash_text(experiment->options_hash, PRONAV_VERSION);
    if (experiment->controller_path)
        common = hash_file(common, experiment->controller_path);
    for (size_t i = 0; i < experiment->scenes.count; i++)
        experiment->scene_hashes[i] = hash_file(common, experiment->scenes.items[i]);
    return true;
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
    free(experiment->scene_hashes);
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

uint64_t pn_trial_id(const pn_experiment *experiment, pn_trial trial)
{
    uint64_t hash = experiment->scene_hashes[trial.scene];
    for (size_t i = 0; i < experiment->factors.count; i++)
        hash = hash_text(hash, pn_level_of(experiment, trial.setting, i));
    if (experiment->pairs)
        hash = hash_number(hash_number(hash, experiment->first_seed), trial.pair);
    return experiment->seeds ? hash_number(hash, trial.seed) : hash;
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
