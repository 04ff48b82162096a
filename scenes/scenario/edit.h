// Changes to a scenario's text that leave its comments, order and layout as they are.
//
// Each takes text as pn_text_read gives it, and returns new text for the caller to free; or NULL
// and the reason, if the change would lose or alter anything else. `path` names the text. Whether
// the result is a sound scenario is for pn_scenario_parse to say. To save it with the file's own
// encoding and line endings, use pn_text_encode. Robots, goals and obstacles count from 0.
#ifndef PN_SCENES_SCENARIO_EDIT_H
#define PN_SCENES_SCENARIO_EDIT_H

#include "scenes/world/world.h"

char *pn_edit_start(const char *text, const char *path, size_t robot, pn_vec at, pn_error *error);
char *pn_edit_heading(const char *text, const char *path, size_t robot, double degrees,
                      pn_error *error);
char *pn_edit_goal(const char *text, const char *path, size_t robot, size_t goal, pn_vec at,
                   pn_error *error);

// It follows those that the text lists.
char *pn_edit_add_obstacle(const char *text, const char *path, const pn_obstacle *obstacle,
                           pn_error *error);

// By its place in world.obstacles. Comments on its lines stay.
char *pn_edit_remove_obstacle(const char *text, const char *path, size_t obstacle, pn_error *error);

// For saving as `new_path`, whose folder must exist: world.map still leads to the same file.
char *pn_edit_relocate(const char *text, const char *path, const char *new_path, pn_error *error);

#endif
