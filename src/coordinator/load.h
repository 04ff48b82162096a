// From a scenario's text to one that can be run: what is read, and the errands planned from it.
#ifndef PN_COORDINATOR_LOAD_H
#define PN_COORDINATOR_LOAD_H

#include "scenes/scenario.h"

// As pn_scenario_load, from text. `path` names it in errors, and maps are found relative to it.
pn_scenario *pn_scenario_parse(const char *text, const char *path, const char *const *settings,
                               size_t setting_count, pn_error *error);

#endif
