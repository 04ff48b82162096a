// Writes a batch's rows. A stream gets each row as soon as all earlier rows are finished. A file
// appears only when it is complete. Until then the rows go into FILE.partial, which remains after
// Ctrl-C or a kill.
#ifndef PN_CLI_BATCH_RESULT_WRITER_H
#define PN_CLI_BATCH_RESULT_WRITER_H

#include "src/cli/batch/table.h"

#include <limits.h>

#define PN_PARTIAL_SUFFIX ".partial"

typedef struct pn_result_writer {
    // Set this, and zero the rest, before opening it.
    bool outlives_reader; // a closed pipe does not stop the batch, which has other output to write

    const pn_batch_table *table;
    const char *path; // of the complete file; NULL for a stream
    FILE *stream;     // the stream, or the partial file
    char name[PATH_MAX];
    size_t printed;    // the number of rows written to a stream
    bool needs_header; // the partial file stays empty until there is a new row to keep
} pn_result_writer;

// `path` is NULL for standard output. With `resume`, the rows of an earlier batch are first loaded
// into the table. Close the writer whether or not this succeeds.
bool pn_result_writer_open(pn_result_writer *writer, pn_batch_table *table, const char *path,
                           bool resume, pn_error *error);

// Call when the table has gained this row.
bool pn_result_writer_add(pn_result_writer *writer, size_t index, pn_error *error);
// Call when the table is full.
bool pn_result_writer_commit(pn_result_writer *writer, pn_error *error);

// Keeps whatever rows were finished.
void pn_result_writer_close(pn_result_writer *writer);

#endif
