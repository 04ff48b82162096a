// What only the window shows: the toolbar, the play button, notices and the help.
#ifndef PN_VIEWER_WINDOW_CONTROLS_H
#define PN_VIEWER_WINDOW_CONTROLS_H

#include "src/viewer/window/window_state.h"

void pn_draw_controls(pn_window_state *state, pn_overlay *overlay);

#endif
