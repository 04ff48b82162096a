// All that the window's user works with, and what they can do to it.
#ifndef PN_VIEWER_WINDOW_WINDOW_STATE_H
#define PN_VIEWER_WINDOW_WINDOW_STATE_H

#include "src/viewer/gl/renderer.h"
#include "src/viewer/window/editor.h"
#include "src/viewer/window/window.h"

#define GLFW_INCLUDE_NONE
#include <GLFW/glfw3.h>

// What a press of the left button on the scene begins.
typedef enum pn_tool {
    PN_HAND,
    PN_START_TOOL,
    PN_GOAL_TOOL,
    PN_CIRCLE_TOOL,
    PN_BOX_TOOL,
    PN_WALL_TOOL,
    PN_ERASER,
} pn_tool;

typedef enum pn_gesture {
    PN_NO_GESTURE,
    PN_ORBITING,
    PN_PANNING,
    PN_SCRUBBING,
    PN_CARRYING_START,
    PN_CARRYING_GOAL,
    PN_USING_TOOL,
} pn_gesture;

static inline bool pn_gesture_edits(pn_gesture gesture)
{
    return gesture >= PN_CARRYING_START;
}

typedef struct pn_window_state pn_window_state;

// Something that a key or a button does.
typedef struct pn_action {
    int key, modifiers; // as GLFW numbers them
    const char *cap;    // the key's name
    const char *help;   // NULL if the row above covers it
    const char *button; // on the toolbar; NULL for none
    void (*act)(pn_window_state *desk, int argument);
    int argument;
} pn_action;

typedef struct pn_button {
    pn_rect box;
    const pn_action *action;
} pn_button;

enum {
    PN_MOST_BUTTONS = 24
};

struct pn_window_state {
    const pn_window_plan *plan;
    pn_renderer *renderer;
    pn_editor editor;
    bool can_edit;

    pn_view view;
    pn_framing framing;
    bool is_framed; // the camera is as `framing` put it, and follows the picture's size
    bool is_playing;
    double speed;

    pn_tool tool;
    pn_gesture gesture;
    pn_vec pointer, pressed; // in points: where it is, and where the gesture began
    pn_vec grip;             // from the pointer to the foot of what it carries
    size_t goal;             // the one that is carried, or that the tool places

    pn_button buttons[PN_MOST_BUTTONS]; // as last drawn
    size_t button_count;
    bool shows_help;
    pn_error notice;
    bool is_refusal;
    double notice_ends; // by GLFW's clock

    bool was_warned; // that closing would lose edits
    bool is_closing;
    bool has_failed;
    pn_error failure;
};

void pn_window_state_notify(pn_window_state *desk, bool is_refusal, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// If the scenario cannot be edited, it tells the user why.
bool pn_window_state_may_edit(pn_window_state *desk);

// After an edit: shows the whole new run and says what was done, or else says why not.
void pn_window_state_conclude(pn_window_state *desk, bool changed, const char *deed,
                              const pn_error *error);

void pn_window_state_reframe(pn_window_state *desk);
void pn_window_state_watch_file(pn_window_state *desk);
void pn_window_state_close(pn_window_state *desk);

// actions.c. The list ends with a row that has no `act`.
extern const pn_action pn_actions[];
const pn_action *pn_find_action(int key, int modifiers);
bool pn_action_is_on(const pn_action *action, const pn_window_state *desk);
bool pn_action_repeats(const pn_action *action); // while its key is held
bool pn_actions_are_kin(const pn_action *a, const pn_action *b);

// pointer.c
void pn_window_state_press(pn_window_state *desk, int button, int modifiers);
void pn_window_state_move(pn_window_state *desk, pn_vec to);
void pn_window_state_release(pn_window_state *desk);
void pn_window_state_scroll(pn_window_state *desk, double notches);

// tools.c: what the gesture would do if it ended now, and doing it.
void pn_preview_edit(const pn_window_state *desk, pn_stage *stage);
void pn_finish_edit(pn_window_state *desk);

// chrome.c: the toolbar, the play button, the notice and the help.
void pn_draw_chrome(pn_window_state *desk, pn_overlay *overlay);

#endif
