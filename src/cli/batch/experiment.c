#include "src/cli/batch/experiment.h"

#include "base/text.h"
#include "base/vec.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// Above the size of any scenario that can be loaded.
static const size_t LARGEST_SUMMED_FILE = 256 * PN_MIB;

// FNV-1a.
static uint64_t sum_byte(uint64_t sum, unsigned char byte)
{
    return (sum ^ byte) * UINT64_C(0x100000001b3);
}

static uint64_t sum_number(uint64_t sum, uint64_t number)
{
    for (int shift = 0; shift < 64; shift += 8)
        sum = sum_byte(sum, (unsigned char)(number >> shift));
    return sum;
}

static uint64_t sum_bytes(uint64_t sum, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        sum = sum_byte(sum, (unsigned char)bytes[i]);
    return sum_number(sum, size);
}

static uint64_t sum_text(uint64_t sum, const char *text)
{
    return sum_bytes(sum, text, strlen(text));
}

// A pipe is left unread for the loader, and so is the error of a file that cannot be read.
static uint64_t sum_file(uint64_t sum, const char *path)
{
    struct stat status;
    pn_file file;
    if (stat(path, &status) == 0 && S_ISREG(status.st_mode) &&
        pn_file_read(&file, path, LARGEST_SUMMED_FILE, NULL)) {
        sum = sum_bytes(sum, file.data, file.size);
        free(file.data);
    }
    return sum_text(sum, path);
}

void pn_experiment_note(pn_experiment *experiment, const char *word)
{
    experiment->options_sum = sum_text(experiment->options_sum, word);
}

// As in YAML, a quote counts only where a word begins.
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
    // In doubles, which cannot overflow into a small count.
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

    experiment->scene_sums = calloc(experiment->scenes.count, sizeof *experiment->scene_sums);
    if (!experiment->scene_sums)
        return pn_fail_memory(error);
    uint64_t common = sum_text(experiment->options_sum, PRONAV_VERSION);
    if (experiment->controller_path)
        common = sum_file(common, experiment->controller_path);
    for (size_t i = 0; i < experiment->scenes.count; i++)
        experiment->scene_sums[i] = sum_file(common, experiment->scenes.items[i]);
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
    free(experiment->scene_sums);
}

// Takes the last digit off a number in mixed bases.
static size_t take_digit(size_t *number, size_t base)
{
    size_t digit = *number % base;
    *number /= base;
    return digit;
}

// Shards take trials in turn, so that each gets its share of the slow scenes.
pn_trial pn_trial_at(const pn_experiment *experiment, size_t index)
{
    size_t number = experiment->shard + index * experiment->shards;
    pn_trial trial;
    trial.seed = experiment->first_seed + take_digit(&number, at_least_one(experiment->seeds));
    trial.pair = take_digit(&number, at_least_one(experiment->pairs));
    trial.setting = take_digit(&number, experiment->settings);
    trial.scene = number;
    return trial;
}

uint64_t pn_trial_id(const pn_experiment *experiment, pn_trial trial)
{
    uint64_t sum = experiment->scene_sums[trial.scene];
    for (size_t i = 0; i < experiment->factors.count; i++)
        sum = sum_text(sum, pn_level_of(experiment, trial.setting, i));
    if (experiment->pairs)
        sum = sum_number(sum_number(sum, experiment->first_seed), trial.pair);
    return experiment->seeds ? sum_number(sum, trial.seed) : sum;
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
