#include "src/viewer/window/actions.h"

#include "src/logs/output.h"
#include "src/viewer/gl/still.h"

#include <string.h>
#include <unistd.h>

// Seconds: one sample of the replay.
static const double STEP = 0.05;
static const double SLOWEST = 1.0 / 16;
static const double FASTEST = 1024;

static void seek(pn_window_state *desk, double time)
{
    desk->view.time = pn_clamp(time, 0, desk->view.recording->replay.duration);
    desk->is_playing = false;
}

static void play(pn_window_state *desk, int unused)
{
    (void)unused;
    if (desk->view.time >= desk->view.recording->replay.duration)
        seek(desk, 0);
    desk->is_playing = !desk->is_playing;
}

// It lands on whole steps, also from an instant between two.
static void step(pn_window_state *desk, int steps)
{
    double now = desk->view.time / STEP;
    seek(desk, ((steps > 0 ? floor(now + 1e-6) : ceil(now - 1e-6)) + steps) / (1 / STEP));
}

static void jump(pn_window_state *desk, int way)
{
    const pn_robot_history *history = pn_view_history(&desk->view);
    double now = desk->view.time;
    size_t past = PN_COUNT_UNTIL(history->switches, way > 0 ? now : nextafter(now, -1));
    if (way > 0)
        seek(desk, past < history->switches.count ? history->switches.items[past].time : now);
    else
        seek(desk, past > 0 ? history->switches.items[past - 1].time : 0);
}

static void go_to_end(pn_window_state *desk, int last)
{
    seek(desk, last ? INFINITY : 0);
}

static void hasten(pn_window_state *desk, int doublings)
{
    desk->speed = pn_clamp(ldexp(desk->speed, doublings), SLOWEST, FASTEST);
}

static void use_camera(pn_window_state *desk, int kind)
{
    desk->framing = pn_usual_framing(kind);
    desk->is_framed = true;
    pn_window_state_reframe(desk);
}

static void switch_layer(pn_window_state *desk, int layer)
{
    desk->view.hidden ^= 1U << layer;
    if (layer == PN_PANEL_LAYER || layer == PN_TIMELINE_LAYER)
        pn_window_state_reframe(desk);
}

static void next_robot(pn_window_state *desk, int way)
{
    size_t count = desk->view.recording->replay.histories.count;
    desk->view.robot = (desk->view.robot + count + way) % count;
    desk->goal = 0;
    desk->gesture = PN_NO_GESTURE;
}

// Taking the goal's tool again goes on to the next goal of a list.
static void take_tool(pn_window_state *desk, int tool)
{
    if (!pn_window_state_may_edit(desk))
        return;
    bool again = desk->tool == (pn_tool)tool;
    size_t goals = pn_view_spec(&desk->view)->goals.count;
    desk->goal = again && tool == PN_GOAL_TOOL && desk->goal + 1 < goals ? desk->goal + 1 : 0;
    desk->tool = again && desk->goal == 0 ? PN_HAND : (pn_tool)tool;
    desk->gesture = PN_NO_GESTURE;
    desk->notice_ends = 0;
}

static void put_down(pn_window_state *desk, int unused)
{
    (void)unused;
    desk->tool = PN_HAND;
    desk->gesture = PN_NO_GESTURE;
    desk->shows_help = false;
    desk->notice_ends = 0;
}

static void undo(pn_window_state *desk, int redoes)
{
    pn_error error;
    if (pn_window_state_may_edit(desk))
        pn_window_state_conclude(desk,
                                 (redoes ? pn_editor_redo : pn_editor_undo)(&desk->editor, &error),
                                 redoes ? "redone" : "undone", &error);
}

static void reload(pn_window_state *desk, int unused)
{
    (void)unused;
    pn_error error;
    if (pn_window_state_may_edit(desk))
        pn_window_state_conclude(desk, pn_editor_reload(&desk->editor, &error), "reloaded", &error);
}

static void save(pn_window_state *desk, int as_copy)
{
    if (!pn_window_state_may_edit(desk))
        return;
    char was[PATH_MAX];
    pn_format_path(was, "%s", desk->editor.path);
    pn_error error;
    if (!pn_editor_save(&desk->editor, as_copy, &error))
        pn_window_state_notify(desk, true, "%s", error.message);
    else if (as_copy || strcmp(was, desk->editor.path) == 0)
        pn_window_state_notify(desk, false, "saved %s", desk->editor.path);
    else
        pn_window_state_notify(desk, false, "saved %s, since %s has changed or may not be written",
                               desk->editor.path, was);
}

// The picture is without the toolbar, as `pronav render` would make it.
static void take_picture(pn_window_state *desk, int unused)
{
    (void)unused;
    char path[PATH_MAX];
    int number = 0;
    do
        pn_format_path(path, "pronav-%03d.png", ++number);
    while (access(path, F_OK) == 0);

    pn_view view = desk->view;
    view.is_window = false;
    pn_error error;
    const uint8_t *pixels = pn_renderer_shoot(desk->renderer, &view, &error);
    if (pixels && pn_still_write(path, pixels, view.width, view.height, &error))
        pn_window_state_notify(desk, false, "saved %s", path);
    else
        pn_window_state_notify(desk, true, "%s", error.message);
}

static void switch_help(pn_window_state *desk, int unused)
{
    (void)unused;
    desk->shows_help = !desk->shows_help;
}

static void quit(pn_window_state *desk, int unused)
{
    (void)unused;
    pn_window_state_close(desk);
}

enum {
    CTRL = GLFW_MOD_CONTROL,
    SHIFT = GLFW_MOD_SHIFT,
};

// clang-format off
const pn_action pn_actions[] = {
    // key           modifiers     cap        help                              button    what it does
    {GLFW_KEY_SPACE, 0,            "Space",   "play or pause",                  NULL,     play, 0},
    {GLFW_KEY_LEFT,  0,            "← →",     "step; with Shift, a second",     NULL,     step, -1},
    {GLFW_KEY_RIGHT, 0,            NULL,      NULL,                             NULL,     step, 1},
    {GLFW_KEY_LEFT,  SHIFT,        NULL,      NULL,                             NULL,     step, -20},
    {GLFW_KEY_RIGHT, SHIFT,        NULL,      NULL,                             NULL,     step, 20},
    {GLFW_KEY_UP,    0,            "↑ ↓",     "faster, slower",                 NULL,     hasten, 1},
    {GLFW_KEY_DOWN,  0,            NULL,      NULL,                             NULL,     hasten, -1},
    {'P',            0,            "P N",     "previous or next switch",        NULL,     jump, -1},
    {'N',            0,            NULL,      NULL,                             NULL,     jump, 1},
    {GLFW_KEY_HOME,  0,            "Home End", "the run's start or end",        NULL,     go_to_end, 0},
    {GLFW_KEY_END,   0,            NULL,      NULL,                             NULL,     go_to_end, 1},
    {'O',            0,            "O",       "orbit camera",                   "Orbit",  use_camera, PN_ORBIT_CAMERA},
    {'T',            0,            "T",       "top camera",                     "Top",    use_camera, PN_TOP_CAMERA},
    {'F',            0,            "F",       "chase camera",                   "Chase",  use_camera, PN_CHASE_CAMERA},
    {'1',            0,            "1 … 6",   "layers, as in the legend",       NULL,     switch_layer, PN_SONAR_LAYER},
    {'2',            0,            NULL,      NULL,                             NULL,     switch_layer, PN_MAP_LAYER},
    {'3',            0,            NULL,      NULL,                             NULL,     switch_layer, PN_ROUTE_LAYER},
    {'4',            0,            NULL,      NULL,                             NULL,     switch_layer, PN_INTERGOAL_LAYER},
    {'5',            0,            NULL,      NULL,                             NULL,     switch_layer, PN_LEG_LAYER},
    {'6',            0,            NULL,      NULL,                             NULL,     switch_layer, PN_TRAIL_LAYER},
    {'7',            0,            "7 8",     "grid, labels",                   NULL,     switch_layer, PN_GRID_LAYER},
    {'8',            0,            NULL,      NULL,                             NULL,     switch_layer, PN_LABEL_LAYER},
    {'9',            0,            "9 0",     "panel, timeline",                NULL,     switch_layer, PN_PANEL_LAYER},
    {'0',            0,            NULL,      NULL,                             NULL,     switch_layer, PN_TIMELINE_LAYER},
    {GLFW_KEY_TAB,   0,            "Tab",     "next robot",                     NULL,     next_robot, 1},
    {GLFW_KEY_TAB,   SHIFT,        NULL,      NULL,                             NULL,     next_robot, -1},
    {GLFW_KEY_F12,   0,            "F12",     "screenshot",                     NULL,     take_picture, 0},
    {'S',            0,            "S",       "place the start",                "Start",  take_tool, PN_START_TOOL},
    {'G',            0,            "G",       "place the goal",                 "Goal",   take_tool, PN_GOAL_TOOL},
    {'C',            0,            "C",       "add a circle",                   "Circle", take_tool, PN_CIRCLE_TOOL},
    {'B',            0,            "B",       "add a box",                      "Box",    take_tool, PN_BOX_TOOL},
    {'W',            0,            "W",       "add a wall",                     "Wall",   take_tool, PN_WALL_TOOL},
    {'X',            0,            "X",       "remove an obstacle",             "Remove", take_tool, PN_ERASER},
    {GLFW_KEY_ESCAPE, 0,           "Esc",     "put the tool down",              NULL,     put_down, 0},
    {'Z',            CTRL,         "Ctrl+Z",  "undo; with Shift, redo",         "Undo",   undo, 0},
    {'Z',            CTRL | SHIFT, NULL,      NULL,                             NULL,     undo, 1},
    {'Y',            CTRL,         NULL,      NULL,                             NULL,     undo, 1},
    {'S',            CTRL,         "Ctrl+S",  "save; with Shift, as a copy",    "Save",   save, 0},
    {'S',            CTRL | SHIFT, NULL,      NULL,                             NULL,     save, 1},
    {GLFW_KEY_F5,    0,            "F5",      "load the file again",            NULL,     reload, 0},
    {'H',            0,            "H",       "this help",                      "Help",   switch_help, 0},
    {GLFW_KEY_F1,    0,            NULL,      NULL,                             NULL,     switch_help, 0},
    {'Q',            0,            "Q",       "quit",                           NULL,     quit, 0},
    {'Q',            CTRL,         NULL,      NULL,                             NULL,     quit, 0},
    {0},
};
// clang-format on

const pn_action *pn_find_action(int key, int modifiers)
{
    for (const pn_action *action = pn_actions; action->act; action++)
        if (action->key == key && action->modifiers == (modifiers & (CTRL | SHIFT | GLFW_MOD_ALT)))
            return action;
    return NULL;
}

bool pn_action_is_on(const pn_action *action, const pn_window_state *desk)
{
    return (action->act == use_camera && action->argument == (int)desk->view.camera.kind) ||
           (action->act == take_tool && action->argument == (int)desk->tool) ||
           (action->act == switch_help && desk->shows_help);
}

bool pn_action_repeats(const pn_action *action)
{
    return action->act == step || action->act == jump;
}

bool pn_actions_are_kin(const pn_action *a, const pn_action *b)
{
    return a->act == b->act || (a->modifiers & b->modifiers & CTRL);
}
