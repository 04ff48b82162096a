// Whether the files in a run's folder are still as the run left them.
#ifndef PN_LOGS_RUN_INTEGRITY_H
#define PN_LOGS_RUN_INTEGRITY_H

#include "base/path.h"
#include "pronav/pronav.h"

typedef struct pn_run_changes {
    pn_error warning;    // names the changed files; empty if there are none
    bool affect_picture; // the scenario, its map or the replay is among them
} pn_run_changes;

// A file that was removed does not count as changed, and neither does any file of a folder with no
// manifest. Adds the files that it reads to `inputs`, unless that is NULL.
bool pn_run_find_changes(pn_run_changes *changes, const char *folder, pn_paths *inputs,
                         pn_error *error);

typedef enum pn_scenario_origin {
    PN_USER_SCENARIO,    // no run wrote it
    PN_STORED_INTACT,    // a run's scenario.yaml, as the run left it
    PN_STORED_UNCERTAIN, // one that has changed since, or whose manifest is lost
} pn_scenario_origin;

// Follows symbolic links.
pn_scenario_origin pn_scenario_origin_of(const char *path);

#endif
