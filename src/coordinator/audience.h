// Those who watch a simulation.
#ifndef PN_COORDINATOR_AUDIENCE_H
#define PN_COORDINATOR_AUDIENCE_H

#include "pronav/pronav.h"

enum {
    PN_MAX_WATCHERS = 8
};

typedef struct pn_audience {
    struct pn_transition_watcher {
        pn_transition_fn *call;
        void *user;
    } transitions[PN_MAX_WATCHERS];
    struct pn_sample_watcher {
        pn_sample_fn *call;
        void *user;
        double rate;
    } samples[PN_MAX_WATCHERS];
    int transition_count, sample_count;
} pn_audience;

#endif
