// Watches a simulation and writes its folder of logs.
#ifndef PN_LOGS_RUN_RECORDER_H
#define PN_LOGS_RUN_RECORDER_H

#include "pronav/pronav.h"

// Hertz.
#define PN_MIN_SAMPLE_RATE 0.001
#define PN_MAX_SAMPLE_RATE 100000

typedef struct pn_log_options {
    double sample_rate; // of the trajectory
    bool readings;      // write readings.csv too
    bool tum;           // and trajectory.tum, with odometry.tum if there is odometry
} pn_log_options;

typedef struct pn_recorder pn_recorder;

// Call before the first step. Once the recorder is freed, the simulation must not step again.
pn_recorder *pn_recorder_create(pn_sim *sim, const char *folder, pn_log_options options,
                                pn_error *error);

// Call after each step. Returns false once a write has failed, so that a long run can stop early.
bool pn_recorder_after_step(pn_recorder *recorder, pn_error *error);

// Writes the rest, when the run is over. Nothing shows in the folder until the commit.
bool pn_recorder_finish(pn_recorder *recorder, pn_error *error);
bool pn_recorder_commit(pn_recorder *recorder, pn_error *error);

// Removes any files that were not committed.
void pn_recorder_free(pn_recorder *recorder);

#endif
