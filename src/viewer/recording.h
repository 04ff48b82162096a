// A run to look at: its scenario and what happened, simulated now or read from a run's folder.
#ifndef PN_VIEWER_RECORDING_H
#define PN_VIEWER_RECORDING_H

#include "scenes/scenario/scenario.h"
#include "src/logs/replay/replay.h"

// Told how far a simulation has come. To stop it, fill *error and return false.
typedef struct pn_patience {
    bool (*goes_on)(double time, void *user, pn_error *error);
    void *user;
} pn_patience;

enum {
    PN_FOCUS_POINTS = 24
};

typedef struct pn_recording {
    pn_scenario *scenario;
    pn_replay replay; // a track for each of the scenario's robots

    pn_box floor; // holds all open space, and little more
    // The outermost points of the part that matters: the trips and their surroundings.
    pn_vec focus[PN_FOCUS_POINTS];
    double wall_height, wall_thickness;
} pn_recording;

// Takes the scenario over, whether or not it succeeds. On failure both leave *recording empty.
bool pn_recording_simulate(pn_recording *recording, pn_scenario *scenario, pn_patience patience,
                           pn_error *error);
bool pn_recording_read(pn_recording *recording, const char *folder, pn_error *error);
void pn_recording_free(pn_recording *recording);

#endif
