#include "src/cli/batch/table.h"

#include "base/file.h"
#include "base/text.h"
#include "src/cli/batch/identity.h"
#include "src/logs/csv_reader.h"

#include <stdlib.h>
#include <string.h>

static const size_t LARGEST_FILE = 4000 * PN_MIB;

typedef struct pn_trial_key {
    uint64_t id;
    size_t index;
} trial_key;

bool pn_batch_table_init(pn_batch_table *table, const pn_experiment *experiment, pn_error *error)
{
    *table = (pn_batch_table){
        .experiment = experiment,
        .header = pn_format_header(experiment),
        .rows = calloc(experiment->trials + 1, sizeof *table->rows),
    };
    return (table->header && table->rows) || pn_fail_memory(error);
}

void pn_batch_table_free(pn_batch_table *table)
{
    for (size_t i = 0; table->rows && i < table->experiment->trials; i++)
        free(table->rows[i]);
    free(table->rows);
    free(table->header);
    free(table->keys);
    free(table->legacy_keys);
}

void pn_batch_table_put(pn_batch_table *table, size_t index, char *row)
{
    table->finished += !table->rows[index];
    free(table->rows[index]);
    table->rows[index] = row;
}

bool pn_batch_table_get(const pn_batch_table *table, size_t index, pn_result *result)
{
    return table->rows[index] && pn_parse_row(table->experiment, table->rows[index], result);
}

void pn_batch_table_print(const pn_batch_table *table, FILE *stream, size_t first, size_t end)
{
    for (size_t i = first; i < end; i++)
        if (table->rows[i])
            fputs(table->rows[i], stream);
}

static int by_id(const void *a, const void *b)
{
    uint64_t first = ((const trial_key *)a)->id;
    uint64_t second = ((const trial_key *)b)->id;
    return (first > second) - (first < second);
}

// Returns the trials sorted by their ids, or NULL if memory ran out.
static trial_key *make_keys(const pn_experiment *experiment, bool is_legacy)
{
    trial_key *keys = calloc(experiment->trials + 1, sizeof *keys);
    if (!keys)
        return NULL;
    uint64_t scene_hash = 0;
    for (size_t i = 0, scene = SIZE_MAX; i < experiment->trials; i++) {
        pn_trial trial = pn_trial_at(experiment, i);
        if (is_legacy && trial.scene != scene)
            scene_hash = pn_legacy_scene_hash(experiment, scene = trial.scene);
        uint64_t hash = experiment->variant_hashes[pn_variant_number(experiment, trial)];
        keys[i] = (trial_key){is_legacy ? pn_legacy_trial_id(experiment, trial, scene_hash)
                                        : pn_trial_id(experiment, trial, hash),
                              i};
    }
    qsort(keys, experiment->trials, sizeof *keys, by_id);
    return keys;
}

// The first of the keys with this id, or NULL.
static const trial_key *find_key(const trial_key *keys, size_t count, uint64_t id)
{
    const trial_key *key = bsearch(&(trial_key){.id = id}, keys, count, sizeof *key, by_id);
    while (key && key > keys && key[-1].id == id)
        key--;
    return key;
}

// A scene or a value that is named twice gives several trials one id, and they share the row.
static bool share_row(pn_batch_table *table, const trial_key *first, const trial_key *end,
                      const char *text)
{
    for (const trial_key *key = first; key < end && key->id == first->id; key++) {
        char *row = strndup(text, pn_csv_row_length(text));
        if (!row)
            return false;
        pn_batch_table_put(table, key->index, row);
    }
    return true;
}

static bool load_row(pn_batch_table *table, const char *text, pn_row_filter filter, pn_error *error)
{
    size_t trials = table->experiment->trials;
    pn_result result;
    if (!pn_parse_row(table->experiment, text, &result))
        return pn_fail(error, "this is not a row as pronav batch writes it");
    if (filter == PN_FINAL_ROWS && result.summary.outcome == PN_TRIAL_ERROR)
        return true;
    const trial_key *keys = table->keys;
    const trial_key *key = find_key(keys, trials, result.id);
    if (!key) {
        if (!table->legacy_keys)
            table->legacy_keys = make_keys(table->experiment, true);
        keys = table->legacy_keys;
        if (!keys)
            return pn_fail_memory(error);
        key = find_key(keys, trials, result.id);
    }
    if (!key)
        return pn_fail(error,
                       "this row is from another batch: its scenario, a file that the scenario "
                       "reads (such as the map), the controller, the options or pronav's version "
                       "were different");
    if (table->rows[key->index])
        return true;
    table->legacy_rows += keys == table->legacy_keys;
    if (filter == PN_FINAL_ROWS && keys == table->legacy_keys)
        return true;
    return share_row(table, key, keys + trials, text) || pn_fail_memory(error);
}

// Gives it an empty field for the column that it lacks.
static bool load_old_row(pn_batch_table *table, const char *text, pn_row_filter filter,
                         pn_error *error)
{
    char *row = pn_text_format("%.*s,\n", (int)pn_csv_row_length(text) - 1, text);
    bool loaded = row ? load_row(table, row, filter, error) : pn_fail_memory(error);
    free(row);
    return loaded;
}

// The size of the header of release 0.1.0 if the text starts with it, and otherwise 0.
static size_t old_header_size(const pn_batch_table *table, const char *text)
{
    size_t size = strlen(table->header) - strlen(PN_ADDED_COLUMNS);
    bool is_old = !table->experiment->compares && strncmp(text, table->header, size - 1) == 0 &&
                  text[size - 1] == '\n';
    return is_old ? size : 0;
}

// Moves *rest past each whole row.
static bool load_rows(pn_batch_table *table, const char **rest, const char *path, bool is_old,
                      pn_row_filter filter, pn_error *error)
{
    pn_error cause;
    for (size_t line = 2; pn_csv_row_length(*rest) > 0; line++, *rest += pn_csv_row_length(*rest))
        if (!(is_old ? load_old_row : load_row)(table, *rest, filter, &cause))
            return pn_fail_at(error, path, line, "%s", cause.message);
    return true;
}

bool pn_batch_table_load(pn_batch_table *table, const char *path, pn_row_filter filter,
                         size_t *complete_size, pn_error *error)
{
    if (!table->experiment->variant_hashes) // the file did not exist at the time of the preflight
        return pn_fail(error, "%s: another batch has just written it", path);
    if (!table->keys)
        table->keys = make_keys(table->experiment, false);
    if (!table->keys)
        return pn_fail_memory(error);
    pn_file file;
    if (!pn_file_read(&file, path, LARGEST_FILE, error))
        return false;
    const char *rest = file.data;
    size_t old_size = old_header_size(table, rest);
    size_t header_size = old_size ? old_size : strlen(table->header);
    bool loaded = true;
    if (!old_size &&
        memcmp(rest, table->header, file.size < header_size ? file.size : header_size) != 0) {
        loaded = pn_fail_at(error, path, 1, "these are not the columns of this batch");
    } else if (file.size >= header_size) {
        rest += header_size;
        loaded = load_rows(table, &rest, path, old_size > 0, filter, error);
    }
    if (complete_size)
        *complete_size = old_size ? 0 : (size_t)(rest - file.data); // it is written anew
    free(file.data);
    return loaded;
}
