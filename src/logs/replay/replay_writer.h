// Writes replay.bin while a simulation runs.
#ifndef PN_LOGS_REPLAY_REPLAY_WRITER_H
#define PN_LOGS_REPLAY_REPLAY_WRITER_H

#include "pronav/pronav.h"

#include <stdio.h>

typedef struct pn_replay_writer pn_replay_writer;

// Call before the first step. The stream stays the caller's, to check and to close.
pn_replay_writer *pn_replay_writer_create(pn_sim *sim, FILE *stream, pn_error *error);

// Call when the run is over.
bool pn_replay_writer_finish(pn_replay_writer *writer, pn_error *error);

// Once it is freed, the simulation must not step again.
void pn_replay_writer_free(pn_replay_writer *writer);

#endif
