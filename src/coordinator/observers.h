// The observers of a simulation: the monitors and the user's callbacks.
#ifndef PN_COORDINATOR_OBSERVERS_H
#define PN_COORDINATOR_OBSERVERS_H

#include "src/monitors/monitors.h"

// Seconds. Instants this near each other are one.
#define PN_SAME_TIME 1e-9

enum {
    PN_MAX_WATCHERS = 8
};

typedef struct pn_observers {
    pn_monitors *monitors;
    struct pn_transition_watcher {
        pn_transition_fn *call;
        void *user;
    } transitions[PN_MAX_WATCHERS];
    struct pn_sample_watcher {
        pn_sample_fn *call;
        void *user;
        double rate;
        long next; // the sample that is due next, from 0
    } samples[PN_MAX_WATCHERS];
    int transition_count, sample_count;
} pn_observers;

#endif
