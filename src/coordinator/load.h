// Loading a scenario, for the callers within pronav.
#ifndef PN_COORDINATOR_LOAD_H
#define PN_COORDINATOR_LOAD_H

#include "scenes/scenario/reader.h"

// As pn_scenario_parse. The visitor may be NULL.
pn_scenario *pn_scenario_parse_with(const char *text, const char *path, const char *const *settings,
                                    size_t setting_count, const pn_document_visitor *visitor,
                                    pn_error *error);

#endif
