// The window: plays a recording, and edits its scenario.
#ifndef PN_VIEWER_WINDOW_H
#define PN_VIEWER_WINDOW_H

#include "src/viewer/window/window_config.h"

// Returns when the user closes it.
bool pn_window_run(const pn_window_config *config, pn_error *error);

#endif
