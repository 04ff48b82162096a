// --set, --seed and --controller, for every command that loads a scenario.
#ifndef PN_CLI_SCENE_OPTIONS_H
#define PN_CLI_SCENE_OPTIONS_H

#include "src/cli/command.h"

// Rows for a command's table of options, at any place in it.
// clang-format off
#define PN_SET_OPTION \
    {"set", 0, "KEY=VALUE", "override a key of the scenario by its dotted path;\nmay be repeated"}
#define PN_SEED_OPTION {"seed", 0, "N", "override the scenario's seed"}
#define PN_CONTROLLER_OPTION \
    {"controller", 0, "FILE", "drive with the controller in this shared object\nor .py file, in place of the planner"}
// clang-format on

// What --set and one other option, such as --seed, ask for, as pn_scenario_load takes it.
typedef struct pn_settings {
    pn_words words;
    char *owned; // the last of the words, or NULL
} pn_settings;

// Both read --set, and the second also --seed. Free the settings whether or not they succeed.
bool pn_settings_begin(pn_settings *settings, const pn_arguments *arguments, pn_error *error);
bool pn_settings_read(pn_settings *settings, const pn_arguments *arguments, pn_error *error);

// Takes ownership of the last setting, which is NULL if memory ran out.
bool pn_settings_end_with(pn_settings *settings, char *last, pn_error *error);
void pn_settings_free(pn_settings *settings);

// Loads the file under all three options, and shows its warnings. The controller's file counts
// among the scenario's inputs.
pn_scenario *pn_load_scene(const char *path, const pn_arguments *arguments, pn_error *error);

#endif
