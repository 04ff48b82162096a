// Where an edited scenario is saved when its own file must not be overwritten.
#ifndef PN_VIEWER_WINDOW_SCENARIO_COPY_H
#define PN_VIEWER_WINDOW_SCENARIO_COPY_H

#include "base/path.h"
#include "src/logs/new_folders.h"

// Starts zeroed.
typedef struct pn_scenario_copy {
    char *path; // for the scenario, which the caller writes
    pn_new_folders folder;
    pn_paths map_files;
} pn_scenario_copy;

// Chooses an unused NAME-edited.yaml.
bool pn_copy_beside_file(pn_scenario_copy *copy, const char *path, pn_error *error);

// For a run's scenario.yaml. Creates the folder RUN-edited with a copy of the run's map, because a
// later run may replace the map in the run's own folder.
bool pn_copy_beside_run(pn_scenario_copy *copy, const char *path, pn_error *error);

// Call it whether or not those succeed. Unless the scenario was written, it removes what they made.
void pn_scenario_copy_close(pn_scenario_copy *copy, bool was_written);

#endif
