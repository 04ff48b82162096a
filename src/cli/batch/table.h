// The rows of a batch, in their order, as they come in from runs and from files.
#ifndef PN_BATCH_TABLE_H
#define PN_BATCH_TABLE_H

#include "src/cli/batch/row.h"

typedef struct pn_batch_table {
    const pn_experiment *experiment;
    char *header;
    char **rows; // one for each trial; NULL until it is finished
    size_t finished;
    struct pn_trial_key *keys; // the trials by their ids, once a file is read
} pn_batch_table;

// Free the table whether or not it succeeds.
bool pn_batch_table_init(pn_batch_table *table, const pn_experiment *experiment, pn_error *error);
void pn_batch_table_free(pn_batch_table *table);

// Takes over the row.
void pn_batch_table_put(pn_batch_table *table, size_t index, char *row);
// False if the trial is not finished.
bool pn_batch_table_get(const pn_batch_table *table, size_t index, pn_result *result);

// The finished rows from `first` up to, but without, `end`.
void pn_batch_table_print(const pn_batch_table *table, FILE *stream, size_t first, size_t end);

typedef enum pn_adoption {
    PN_ALL_ROWS,
    PN_NO_ERROR_ROWS, // their trials get another try
} pn_adoption;

// Takes in the rows of a file, in any order, and refuses one that is not of this batch.
// *whole_size, if asked for, is the file's size without a last row that was cut short.
bool pn_batch_table_adopt(pn_batch_table *table, const char *path, pn_adoption adoption,
                          size_t *whole_size, pn_error *error);

// Takes in a shard's file, or each .csv file in a folder.
bool pn_batch_table_merge(pn_batch_table *table, const char *path, pn_error *error);

#endif
