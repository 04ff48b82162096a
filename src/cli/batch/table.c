#include "src/cli/batch/table.h"

#include "base/file.h"
#include "base/path.h"
#include "src/logs/csv_reader.h"
#include "src/logs/output.h"

#include <dirent.h>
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

static bool make_keys(pn_batch_table *table)
{
    const pn_experiment *experiment = table->experiment;
    table->keys = calloc(experiment->trials + 1, sizeof *table->keys);
    if (!table->keys)
        return false;
    for (size_t i = 0; i < experiment->trials; i++)
        table->keys[i] = (trial_key){pn_trial_id(experiment, pn_trial_at(experiment, i)), i};
    qsort(table->keys, experiment->trials, sizeof *table->keys, by_id);
    return true;
}

// A scene or a value that is named twice gives several trials one id, and they share the row.
static bool share_row(pn_batch_table *table, const trial_key *found, const char *text)
{
    const trial_key *key = found;
    while (key > table->keys && key[-1].id == found->id)
        key--;
    for (; key < table->keys + table->experiment->trials && key->id == found->id; key++) {
        char *row = strndup(text, pn_csv_row_length(text));
        if (!row)
            return false;
        pn_batch_table_put(table, key->index, row);
    }
    return true;
}

// Moves *rest past each whole row.
static bool load_rows(pn_batch_table *table, const char **rest, const char *path,
                      pn_row_filter filter, pn_error *error)
{
    for (size_t line = 2; pn_csv_row_length(*rest) > 0; line++, *rest += pn_csv_row_length(*rest)) {
        pn_result result;
        if (!pn_parse_row(table->experiment, *rest, &result))
            return pn_fail_at(error, path, line, "this is not a row as pronav batch writes it");
        if (filter == PN_NO_ERROR_ROWS && result.summary.outcome == PN_TRIAL_ERROR)
            continue;
        const trial_key *key = bsearch(&(trial_key){.id = result.id}, table->keys,
                                       table->experiment->trials, sizeof *key, by_id);
        if (!key)
            return pn_fail_at(error, path, line,
                              "this row is from another batch: its scenario file, the options or "
                              "pronav's version were different");
        if (!table->rows[key->index] && !share_row(table, key, *rest))
            return pn_fail_memory(error);
    }
    return true;
}

bool pn_batch_table_load(pn_batch_table *table, const char *path, pn_row_filter filter,
                         size_t *complete_size, pn_error *error)
{
    if (!table->keys && !make_keys(table))
        return pn_fail_memory(error);
    pn_file file;
    if (!pn_file_read(&file, path, LARGEST_FILE, error))
        return false;
    const char *rest = file.data;
    size_t header_size = strlen(table->header);
    bool loaded = true;
    if (memcmp(rest, table->header, file.size < header_size ? file.size : header_size) != 0) {
        loaded = pn_fail_at(error, path, 1, "these are not the columns of this batch");
    } else if (file.size >= header_size) {
        rest += header_size;
        loaded = load_rows(table, &rest, path, filter, error);
    }
    if (complete_size)
        *complete_size = (size_t)(rest - file.data);
    free(file.data);
    return loaded;
}

static int is_table(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && pn_path_has_extension(entry->d_name, ".csv");
}

bool pn_batch_table_merge(pn_batch_table *table, const char *path, pn_error *error)
{
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_table, alphasort);
    if (count < 0)
        return pn_batch_table_load(table, path, PN_ALL_ROWS, NULL, error);
    bool merged = true;
    for (int i = 0; i < count; i++) {
        char file[PATH_MAX];
        pn_format_path(file, "%s/%s", path, entries[i]->d_name);
        merged = merged && pn_batch_table_load(table, file, PN_ALL_ROWS, NULL, error);
        free(entries[i]);
    }
    free(entries);
    return merged;
}
