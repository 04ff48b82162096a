// What the keys and the buttons do. The toolbar and the help are drawn from the same table.
#ifndef PN_VIEWER_WINDOW_ACTIONS_H
#define PN_VIEWER_WINDOW_ACTIONS_H

#include "src/viewer/window/window_state.h"

// Something that a key or a button does.
typedef struct pn_action {
    int key, modifiers; // as GLFW numbers them
    const char *cap;    // the key's name
    const char *help;   // NULL if the row above covers it
    const char *button; // on the toolbar; NULL for none
    void (*act)(pn_window_state *desk, int argument);
    int argument;
} pn_action;

// The list ends with a row that has no `act`.
extern const pn_action pn_actions[];
const pn_action *pn_find_action(int key, int modifiers);
bool pn_action_is_on(const pn_action *action, const pn_window_state *desk);
bool pn_action_repeats(const pn_action *action); // while its key is held
bool pn_actions_are_kin(const pn_action *a, const pn_action *b);

#endif
