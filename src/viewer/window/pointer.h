// Mouse input: buttons, the timeline, the camera, and dragging the start or a goal.
#ifndef PN_VIEWER_WINDOW_POINTER_H
#define PN_VIEWER_WINDOW_POINTER_H

#include "src/viewer/window/window_state.h"

void pn_pointer_press(pn_window_state *state, int button, int modifiers);
void pn_pointer_move(pn_window_state *state, pn_vec to);
void pn_pointer_release(pn_window_state *state);
void pn_pointer_scroll(pn_window_state *state, double notches);

#endif
