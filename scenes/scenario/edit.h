// Edits a scenario's text, and keeps its comments, order and layout.
//
// Each function takes text from pn_text_read, and returns new text for the caller to free. It
// returns NULL and an error if the edit would change anything else. `path` names the text in
// errors. The result is not validated: use pn_scenario_parse for that, and pn_text_encode to
// restore the file's encoding and line endings. Robots, goals and obstacles are numbered from 0.
#ifndef PN_SCENES_SCENARIO_EDIT_H
#define PN_SCENES_SCENARIO_EDIT_H

#include "scenes/world/world.h"

char *pn_edit_start(const char *text, const char *path, size_t robot, pn_vec at, pn_error *error);
char *pn_edit_heading(const char *text, const char *path, size_t robot, double degrees,
                      pn_error *error);
char *pn_edit_goal(const char *text, const char *path, size_t robot, size_t goal, pn_vec at,
                   pn_error *error);

// Appends it to world.obstacles.
char *pn_edit_add_obstacle(const char *text, const char *path, const pn_obstacle *obstacle,
                           pn_error *error);

// `obstacle` is an index in world.obstacles. Comments on its lines are kept.
char *pn_edit_remove_obstacle(const char *text, const char *path, size_t obstacle, pn_error *error);

// Adjusts each relative path to name the same file from `new_path`, whose folder must exist.
char *pn_edit_relocate(const char *text, const char *path, const char *new_path, pn_error *error);

#endif
