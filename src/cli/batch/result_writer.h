// Where a batch's rows go. A stream gets them in order, as soon as that allows. A file appears only
// when it is whole; until then each row goes into FILE.partial, which outlives Ctrl-C or a kill.
#ifndef PN_CLI_BATCH_RESULT_WRITER_H
#define PN_CLI_BATCH_RESULT_WRITER_H

#include "src/cli/batch/table.h"

#include <limits.h>

typedef struct pn_result_writer {
    const pn_batch_table *table;
    const char *path; // of the whole file; NULL for a stream
    FILE *stream;     // the stream, or the partial file
    char name[PATH_MAX];
    size_t printed;   // rows that a stream has had
    bool owes_header; // the partial file stays empty until there is a new row to keep
} pn_result_writer;

// `path` is NULL for standard output. `resume` first fills the table with what an earlier batch
// left there. Close the outlet whether or not this succeeds.
bool pn_result_writer_open(pn_result_writer *outlet, pn_batch_table *table, const char *path,
                           bool resume, pn_error *error);

// Call when the table has gained this row.
bool pn_result_writer_add(pn_result_writer *outlet, size_t index, pn_error *error);
// Call when the table is full.
bool pn_result_writer_commit(pn_result_writer *outlet, pn_error *error);

// Keeps whatever rows were finished.
void pn_result_writer_close(pn_result_writer *outlet);

#endif
