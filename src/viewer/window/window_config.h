// What the window shows when it opens.
#ifndef PN_VIEWER_WINDOW_WINDOW_CONFIG_H
#define PN_VIEWER_WINDOW_WINDOW_CONFIG_H

#include "src/viewer/view.h"

typedef struct pn_window_plan {
    pn_recording *recording; // edits replace its contents
    pn_view view;            // the first; its size is the window's, before any scaling for high DPI
    pn_framing framing;
    bool is_paused;

    const char *path; // of the scenario file or the run's folder
    const char *const *settings;
    size_t setting_count;

    // Hears each notice that the window shows.
    void (*tell)(const char *message, bool is_refusal);
} pn_window_plan;

#endif
