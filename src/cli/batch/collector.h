// Takes in the results of a batch's runs: stores and writes each row, and shows warnings and
// progress.
#ifndef PN_CLI_BATCH_COLLECTOR_H
#define PN_CLI_BATCH_COLLECTOR_H

#include "src/cli/batch/result_writer.h"
#include "src/cli/batch/variant.h"
#include "src/cli/progress.h"

enum {
    PN_REMEMBERED_WARNINGS = 64 // so many recent warnings are not repeated
};

typedef struct pn_collector {
    pn_batch_table *table;
    pn_result_writer *writer;
    pn_progress progress;
    bool rows_on_screen;
    pn_error warnings[PN_REMEMBERED_WARNINGS];
    size_t warning_count;
} pn_collector;

void pn_collector_begin(pn_collector *collector, pn_batch_table *table, pn_result_writer *writer);
void pn_collector_end(pn_collector *collector);

// Call before a variant's first result. Shows its warnings, and fails if the batch would replace a
// file that it reads; the preflight cannot check that for a scene in a pipe.
bool pn_collector_admit(pn_collector *collector, const pn_variant *variant, pn_error *error);

// `cause` is that of a PN_TRIAL_ERROR, or empty.
bool pn_collector_add(pn_collector *collector, size_t index, const pn_result *result,
                      const char *cause, pn_error *error);

#endif
