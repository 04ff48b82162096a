// Reads a scenario from its text: the top level, the list of robots and the section `require`.
#ifndef PN_SCENES_SCENARIO_READER_H
#define PN_SCENES_SCENARIO_READER_H

#include "scenes/scenario/scenario.h"

#define PN_MAX_SCENARIO_FILE ((size_t)32 << 20) // bytes

// Reads all that the text states, which leaves a robot that serves with no goals: to run a
// scenario, use pn_scenario_parse. `path` names the text in errors, and maps are found relative to
// it.
pn_scenario *pn_scenario_read(const char *text, const char *path, const char *const *settings,
                              size_t setting_count, pn_error *error);

// As pn_text_read, but it says so if the path is that of a folder or an image.
bool pn_scenario_text_read(pn_file *text, const char *path, pn_error *error);

#endif
