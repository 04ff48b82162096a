// The rows of a batch, in their order, as they come in from runs and from files.
#ifndef PN_BATCH_TABLE_H
#define PN_BATCH_TABLE_H

#include "src/cli/batch/row.h"

typedef struct pn_batch_table {
    const pn_experiment *experiment;
    char *header;
    char **rows; // one for each trial; NULL until it is finished
    size_t finished;
    struct pn_trial_key *keys;        // the trials by their ids, once a file is read
    struct pn_trial_key *legacy_keys; // by the ids of release 0.1.0, once such an id is sought
    size_t legacy_rows;               // how many rows with such ids the files held
} pn_batch_table;

// Free the table whether or not it succeeds.
bool pn_batch_table_init(pn_batch_table *table, const pn_experiment *experiment, pn_error *error);
void pn_batch_table_free(pn_batch_table *table);

// Takes ownership of the row.
void pn_batch_table_put(pn_batch_table *table, size_t index, char *row);
// False if the trial is not finished.
bool pn_batch_table_get(const pn_batch_table *table, size_t index, pn_result *result);

// Prints the finished rows from `first` up to, but not including, `end`.
void pn_batch_table_print(const pn_batch_table *table, FILE *stream, size_t first, size_t end);

typedef enum pn_row_filter {
    PN_ALL_ROWS,
    PN_FINAL_ROWS, // skip legacy rows and those with the outcome `error`, which are run again
} pn_row_filter;

// Loads the rows of a file, in any order. Fails if a row does not belong to this batch. If
// `complete_size` is not NULL, it gets the file's size without a truncated last row.
bool pn_batch_table_load(pn_batch_table *table, const char *path, pn_row_filter filter,
                         size_t *complete_size, pn_error *error);

#endif
