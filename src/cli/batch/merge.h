// Joins the shards of a batch.
#ifndef PN_CLI_BATCH_MERGE_H
#define PN_CLI_BATCH_MERGE_H

#include "src/cli/batch/table.h"

// Each path is a shard's file, or a folder of .csv files. Fails unless they fill the table.
bool pn_merge_shards(pn_batch_table *table, const pn_words *paths, pn_error *error);

#endif
