// The threads that run a batch.
#ifndef PN_BATCH_CREW_H
#define PN_BATCH_CREW_H

#include "src/cli/batch/outlet.h"

enum {
    PN_MAX_THREADS = 1024
};

// The cores that this process may use, which on a cluster are fewer than the machine has.
size_t pn_core_count(void);

// Runs each trial that has no row yet. False if it was interrupted, or a row could not be kept.
bool pn_crew_run(pn_batch_table *table, pn_outlet *outlet, size_t threads, pn_error *error);

#endif
