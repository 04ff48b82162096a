// The state of the window: playback, camera, tools, pointer and notices.
#ifndef PN_VIEWER_WINDOW_WINDOW_STATE_H
#define PN_VIEWER_WINDOW_WINDOW_STATE_H

#include "src/viewer/gl/renderer.h"
#include "src/viewer/window/editor.h"
#include "src/viewer/window/window_config.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

// What a press of the left button on the scene begins.
typedef enum pn_tool {
    PN_NO_TOOL,
    PN_START_TOOL,
    PN_GOAL_TOOL,
    PN_CIRCLE_TOOL,
    PN_BOX_TOOL,
    PN_WALL_TOOL,
    PN_REMOVE_TOOL,
} pn_tool;

typedef enum pn_gesture {
    PN_NO_GESTURE,
    PN_ORBITING,
    PN_PANNING,
    PN_SCRUBBING,
    PN_DRAGGING_START,
    PN_DRAGGING_GOAL,
    PN_USING_TOOL,
} pn_gesture;

static inline bool pn_gesture_edits(pn_gesture gesture)
{
    return gesture >= PN_DRAGGING_START;
}

typedef struct pn_button {
    pn_rect box;
    const struct pn_action *action;
} pn_button;

enum {
    PN_MAX_BUTTONS = 24
};

typedef struct pn_window_state {
    const pn_window_config *config;
    pn_renderer *renderer;
    pn_editor editor;
    bool can_edit;

    pn_view view;
    pn_framing framing;
    bool is_framed; // the camera is still as `framing` set it, and adapts to a resize
    bool is_playing;
    double speed;

    pn_tool tool;
    pn_gesture gesture;
    pn_vec pointer, pressed; // in points: where it is, and where the gesture began
    pn_vec drag_offset;      // from the pointer to the base of the dragged object
    size_t goal;             // the goal that is dragged, or that the tool places

    pn_button buttons[PN_MAX_BUTTONS]; // as last drawn
    size_t button_count;
    bool shows_help;
    pn_error notice;
    bool is_error;
    double notice_ends; // by GLFW's clock

    bool was_warned; // that closing would lose edits
    bool is_closing;
    bool has_failed;
    pn_error failure;
} pn_window_state;

void pn_window_state_notify(pn_window_state *state, bool is_error, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// After an edit, shows the whole new run and describes the change, or shows the error.
void pn_window_state_after_edit(pn_window_state *state, bool changed, const char *description,
                                const pn_error *error);

void pn_window_state_reframe(pn_window_state *state);
void pn_window_state_watch_file(pn_window_state *state);
void pn_window_state_close(pn_window_state *state);

#endif
