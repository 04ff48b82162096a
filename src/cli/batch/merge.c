#include "src/cli/batch/merge.h"

#include "base/error.h"
#include "src/logs/output.h"

#include <dirent.h>
#include <stdlib.h>

typedef struct shard_merge {
    pn_batch_table *table;
    pn_error skipped; // why a file in a folder was not read; or empty
} shard_merge;

static bool check_not_output(const pn_experiment *experiment, const char *shard, pn_error *error)
{
    for (size_t i = 0; i < experiment->outputs.count; i++)
        if (!pn_check_not_input(experiment->outputs.items[i], shard, error))
            return false;
    return true;
}

static int is_table(const struct dirent *entry)
{
    return entry->d_name[0] != '.' && pn_path_has_extension(entry->d_name, ".csv");
}

// The output of an earlier merge may lie among the shards. It is not read, so that the command can
// be repeated.
static bool load_path(shard_merge *merge, const char *path, pn_error *error)
{
    pn_batch_table *table = merge->table;
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, is_table, alphasort);
    if (count < 0)
        return check_not_output(table->experiment, path, error) &&
               pn_batch_table_load(table, path, PN_ALL_ROWS, NULL, error);
    bool loaded = true;
    for (int i = 0; i < count; i++) {
        char file[PATH_MAX];
        pn_format_path(file, "%s/%s", path, entries[i]->d_name);
        if (loaded && check_not_output(table->experiment, file, &merge->skipped))
            loaded = pn_batch_table_load(table, file, PN_ALL_ROWS, NULL, error);
        free(entries[i]);
    }
    free((void *)entries);
    return loaded;
}

static void warn_of_legacy_rows(size_t count)
{
    pn_error warning;
    pn_fail(&warning,
            "%zu of the rows have ids of the first release, which do not cover the map; they are "
            "merged as they are, so run them again with --resume if the map or pronav has changed",
            count);
    if (count > 0)
        pn_warn(warning.message);
}

bool pn_merge_shards(pn_batch_table *table, const pn_words *paths, pn_error *error)
{
    shard_merge merge = {.table = table};
    for (size_t i = 0; i < paths->count; i++)
        if (!load_path(&merge, paths->items[i], error))
            return false;
    size_t trials = table->experiment->trials;
    size_t first = 0;
    while (first < trials && table->rows[first])
        first++;
    if (first < trials)
        return pn_fail(error, "the shards lack %zu of the %zu runs, the first of them run %zu%s%s",
                       trials - table->finished, trials, first + 1,
                       merge.skipped.message[0] ? "; " : "", merge.skipped.message);
    warn_of_legacy_rows(table->legacy_rows);
    return true;
}
