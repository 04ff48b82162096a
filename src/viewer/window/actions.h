// What the keys and the buttons do. The toolbar and the help are drawn from the same table.
#ifndef PN_VIEWER_WINDOW_ACTIONS_H
#define PN_VIEWER_WINDOW_ACTIONS_H

#include "src/viewer/window/window_state.h"

// Something that a key or a button does.
typedef struct pn_action {
    int key, modifiers;   // as GLFW numbers them
    const char *key_name; // as the help and the toolbar show it
    const char *help;     // NULL if the row above covers it
    const char *button;   // on the toolbar; NULL for none
    void (*run)(pn_window_state *state, int argument);
    int argument;
} pn_action;

// The list ends with a row that has no `run`.
extern const pn_action pn_actions[];
const pn_action *pn_find_action(int key, int modifiers);

// If the action cannot work now, the first fills *error, and the second tells the user why.
bool pn_action_is_available(const pn_action *action, const pn_window_state *state, pn_error *error);
void pn_action_run(const pn_action *action, pn_window_state *state);

bool pn_action_is_on(const pn_action *action, const pn_window_state *state);
bool pn_action_repeats(const pn_action *action); // while its key is held
bool pn_actions_share_group(const pn_action *a, const pn_action *b);

#endif
