// Reads the variants of a batch before any run, if the batch needs their ids, the files that they
// read or the sizes of their robots. The runs take over those that there is room to keep.
#ifndef PN_CLI_BATCH_PREFLIGHT_H
#define PN_CLI_BATCH_PREFLIGHT_H

#include "src/cli/batch/experiment.h"

// Fails if one of the experiment's outputs is also an input. With `needs_ids`, it also fills the
// variants' hashes, which are needed to load stored rows.
bool pn_preflight(pn_experiment *experiment, bool needs_ids, pn_error *error);

// Frees what it has added to the experiment. Call it whether or not the preflight succeeded.
void pn_preflight_free(pn_experiment *experiment);

#endif
