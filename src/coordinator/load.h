// Loading a scenario, for the callers within pronav.
#ifndef PN_COORDINATOR_LOAD_H
#define PN_COORDINATOR_LOAD_H

#include "scenes/scenario/reader.h"

// As pn_scenario_parse.
pn_scenario *pn_scenario_parse_with(const char *text, const char *path, const char *const *settings,
                                    size_t setting_count, pn_read_options options, pn_error *error);

#endif
