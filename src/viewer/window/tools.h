// From the pointer's gestures to edits of the scenario.
#ifndef PN_VIEWER_WINDOW_TOOLS_H
#define PN_VIEWER_WINDOW_TOOLS_H

#include "src/viewer/window/window_state.h"

// Draws the edit that the gesture would make if it ended now.
void pn_preview_edit(const pn_window_state *state, pn_dynamic_scene *scene);
// Makes that edit.
void pn_finish_edit(pn_window_state *state);

#endif
