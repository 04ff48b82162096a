// What the window shows when it opens.
#ifndef PN_VIEWER_WINDOW_WINDOW_CONFIG_H
#define PN_VIEWER_WINDOW_WINDOW_CONFIG_H

#include "src/viewer/view.h"

typedef struct pn_window_config {
    pn_recording *recording; // edits replace its contents
    pn_view view;            // the initial view; its size is the window's, before DPI scaling
    pn_framing framing;
    bool is_paused;

    const char *path; // of the scenario file or the run's folder
    const char *const *settings;
    size_t setting_count;

    // Called with each notice that the window shows.
    void (*on_notice)(const char *message, bool is_error);
} pn_window_config;

#endif
