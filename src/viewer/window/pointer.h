// What the mouse does: buttons, the timeline, the camera, and taking hold of things.
#ifndef PN_VIEWER_WINDOW_POINTER_H
#define PN_VIEWER_WINDOW_POINTER_H

#include "src/viewer/window/window_state.h"

void pn_window_state_press(pn_window_state *desk, int button, int modifiers);
void pn_window_state_move(pn_window_state *desk, pn_vec to);
void pn_window_state_release(pn_window_state *desk);
void pn_window_state_scroll(pn_window_state *desk, double notches);

#endif
