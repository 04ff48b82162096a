// The event loop: GLFW's events, the playback clock, and redrawing when something has changed.
#include "src/viewer/window/window.h"

#include "base/error.h"
#include "base/path.h"
#include "scenes/scenario/store.h"
#include "src/logs/output.h"
#include "src/viewer/window/actions.h"
#include "src/viewer/window/controls.h"
#include "src/viewer/window/pointer.h"
#include "src/viewer/window/tools.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Seconds.
static const double FRAME_TIME = 1.0 / 60;
static const double IDLE_TIME = 0.2;        // between checks of the file
static const double LONGEST_FRAME = 0.5;    // limits how far playback jumps after a stall
static const double PROGRESS_PERIOD = 0.25; // a longer simulation shows its progress
static const double DEFAULT_LENGTH = 90;    // a longer run starts at more than real-time speed

// Text grows with the window, within these multiples of the desktop's scale.
static const double MIN_TEXT = 0.8;
static const double MAX_TEXT = 1.4;

typedef struct event {
    enum {
        KEY,
        HELD_KEY,
        PRESS,
        RELEASE,
        MOTION,
        SCROLL,
        CLOSE,
        REDRAW,
    } kind;
    int code, modifiers;
    pn_vec amount;
} event;

// Events are queued, because handling one may start a simulation, during which more arrive.
typedef struct window {
    GLFWwindow *glfw;
    PN_ARRAY(event) events;
    pn_window_state state;
    pn_ui_text title;
    double next_report; // of a simulation's progress
} window;

static void enqueue(GLFWwindow *glfw, event input)
{
    window *self = glfwGetWindowUserPointer(glfw);
    if (!PN_PUSH(self->events, input))
        self->state.has_failed = !pn_fail_memory(&self->state.failure);
}

// The Latin letter that the key types in the user's layout, as a capital; or 0.
static int letter_of(int key, int scancode)
{
    const char *name = glfwGetKeyName(key, scancode);
    return name && isalpha((unsigned char)name[0]) && !name[1] ? toupper((unsigned char)name[0])
                                                               : 0;
}

static bool layout_has_letter(int letter)
{
    for (int key = GLFW_KEY_APOSTROPHE; key <= GLFW_KEY_GRAVE_ACCENT; key++)
        if (glfwGetKeyScancode(key) >= 0 && letter_of(key, 0) == letter)
            return true;
    return false;
}

// GLFW numbers keys by their position on a US keyboard. A letter follows the user's layout instead.
// It keeps its US position only in a layout that lacks it, such as a Greek one.
static void on_key(GLFWwindow *glfw, int key, int scancode, int action, int modifiers)
{
    int letter = letter_of(key, scancode);
    if (letter)
        key = letter;
    else if (key >= GLFW_KEY_A && key <= GLFW_KEY_Z && layout_has_letter(key))
        key = GLFW_KEY_UNKNOWN;
    if (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9)
        key += '0' - GLFW_KEY_KP_0;
    if (action != GLFW_RELEASE)
        enqueue(glfw, (event){action == GLFW_PRESS ? KEY : HELD_KEY, key, modifiers, {0, 0}});
}

static void on_button(GLFWwindow *glfw, int button, int action, int modifiers)
{
    enqueue(glfw, (event){action == GLFW_PRESS ? PRESS : RELEASE, button, modifiers, {0, 0}});
}

static void on_motion(GLFWwindow *glfw, double x, double y)
{
    enqueue(glfw, (event){.kind = MOTION, .amount = {x, y}});
}

static void on_scroll(GLFWwindow *glfw, double x, double y)
{
    enqueue(glfw, (event){.kind = SCROLL, .amount = {x, y}});
}

static void on_close(GLFWwindow *glfw)
{
    enqueue(glfw, (event){.kind = CLOSE});
}

static void on_refresh(GLFWwindow *glfw)
{
    enqueue(glfw, (event){.kind = REDRAW});
}

// True if the picture's size or scale has changed.
static bool update_size(window *self)
{
    pn_view *view = &self->state.view;
    int width = 0;
    int height = 0;
    float density = 1;
    glfwGetFramebufferSize(self->glfw, &width, &height);
    glfwGetWindowContentScale(self->glfw, &density, NULL);
    double scale = pn_clamp(pn_scale_for(width, height), MIN_TEXT * density, MAX_TEXT * density);
    if (width == 0 || height == 0 ||
        (width == view->width && height == view->height && scale == view->scale))
        return false;
    view->width = width;
    view->height = height;
    view->scale = scale;
    pn_window_state_reframe(&self->state);
    return true;
}

// On some desktops the pointer's units are not pixels.
static pn_vec in_points(const window *self, pn_vec pointer)
{
    int width = 0;
    glfwGetWindowSize(self->glfw, &width, NULL);
    const pn_view *view = &self->state.view;
    return pn_scale(pointer, view->width / (pn_max(width, 1) * view->scale));
}

static void handle(window *self, event input)
{
    pn_window_state *state = &self->state;
    const pn_action *action = pn_find_action(input.code, input.modifiers);
    switch (input.kind) {
    case KEY:
    case HELD_KEY:
        if (action && (input.kind == KEY || pn_action_repeats(action)))
            pn_action_run(action, state);
        break;
    case PRESS:
        pn_pointer_press(state, input.code, input.modifiers);
        break;
    case RELEASE:
        pn_pointer_release(state);
        break;
    case MOTION:
        pn_pointer_move(state, in_points(self, input.amount));
        break;
    case SCROLL:
        pn_pointer_scroll(state, input.amount.y);
        break;
    case CLOSE:
        pn_window_state_close(state);
        break;
    case REDRAW:
        break;
    }
}

// Every run has a scenario.yaml, so that name alone would say little.
static const char *title_name(const pn_window_state *state)
{
    if (!state->can_edit || state->editor.run_folder)
        return state->config->path;
    const char *name = pn_path_file_name(state->editor.path);
    return strcmp(name, PN_STORED_SCENARIO) == 0 ? state->editor.path : name;
}

static void update_title(window *self)
{
    const pn_window_state *state = &self->state;
    pn_ui_text status = state->is_playing ? pn_ui_format("playing at %gx", state->speed)
                                          : pn_ui_format("paused at %.2f s", state->view.time);
    pn_ui_text title = pn_ui_format(
        "%.160s%s - %s - pronav", title_name(state),
        state->can_edit && !pn_editor_is_saved(&state->editor) ? " (unsaved)" : "", status.text);
    if (strcmp(title.text, self->title.text) != 0)
        glfwSetWindowTitle(self->glfw, title.text);
    self->title = title;
}

static void draw(window *self)
{
    pn_window_state *state = &self->state;
    pn_draw_list *draw_list = pn_renderer_prepare(state->renderer, &state->view);
    pn_preview_edit(state, &draw_list->scene);
    pn_draw_controls(state, &draw_list->overlay);
    if (!pn_renderer_draw(state->renderer, &state->failure)) {
        state->has_failed = true;
        return;
    }
    pn_renderer_copy_to_window(state->renderer);
    glfwSwapBuffers(self->glfw);
    update_title(self);
}

// Keeps the window responsive, showing the old run, while the new one is simulated.
static bool show_simulation_progress(double time, void *user, pn_error *error)
{
    window *self = user;
    pn_window_state *state = &self->state;
    if (time == 0)
        self->next_report = glfwGetTime() + PROGRESS_PERIOD;
    if (glfwGetTime() < self->next_report)
        return true;
    snprintf(state->notice.message, sizeof state->notice.message,
             "simulating: %.0f s so far; Esc gives up", time);
    state->is_error = false;
    state->notice_ends = INFINITY;
    draw(self);
    self->next_report = glfwGetTime() + PROGRESS_PERIOD;

    size_t first = self->events.count;
    glfwPollEvents();
    for (size_t i = first; i < self->events.count; i++) {
        event *input = &self->events.items[i];
        if (input->kind == KEY && input->code == GLFW_KEY_ESCAPE)
            input->kind = REDRAW;
        else if (input->kind != CLOSE)
            continue;
        return pn_fail(error, "gave up the simulation; the scene is as it was");
    }
    return true;
}

// Handles all pending events, and returns whether the picture must be redrawn.
static bool update(window *self, double elapsed)
{
    pn_window_state *state = &self->state;
    double notice_ends = state->notice_ends;
    bool is_stale = update_size(self) || state->is_playing || self->events.count > 0;
    if (state->is_playing) {
        double duration = state->view.recording->length;
        state->view.time =
            pn_min(state->view.time + state->speed * pn_min(elapsed, LONGEST_FRAME), duration);
        state->is_playing = state->view.time < duration;
    }
    for (size_t i = 0; i < self->events.count && !state->has_failed; i++)
        handle(self, self->events.items[i]);
    self->events.count = 0;
    if (!state->has_failed)
        pn_window_state_watch_file(state);
    if (glfwGetTime() > state->notice_ends)
        state->notice_ends = 0;
    return is_stale || state->notice_ends != notice_ends;
}

static void run_event_loop(window *self)
{
    pn_window_state *state = &self->state;
    for (double last = glfwGetTime(); !state->is_closing && !state->has_failed;) {
        double now = glfwGetTime();
        if (update(self, now - last) && !state->has_failed)
            draw(self);
        last = now;
        double wait = now + (state->is_playing ? FRAME_TIME : IDLE_TIME) - glfwGetTime();
        if (wait > 0)
            glfwWaitEventsTimeout(wait);
        else
            glfwPollEvents();
    }
}

static bool fail_glfw(pn_error *error, const char *what, const char *advice)
{
    const char *cause = NULL;
    glfwGetError(&cause);
    return pn_fail(error, "%s (%s); %s", what, cause ? cause : "no reason given", advice);
}

static bool open_window(window *self, const pn_view *view, pn_error *error)
{
    if (!glfwInit())
        return fail_glfw(error, "there is no display for a window",
                         "'pronav render' makes pictures and films without one");
    glfwWindowHint(GLFW_CONTEXT_VERSION_MAJOR, 3);
    glfwWindowHint(GLFW_CONTEXT_VERSION_MINOR, 3);
    glfwWindowHint(GLFW_OPENGL_PROFILE, GLFW_OPENGL_CORE_PROFILE);
    glfwWindowHint(GLFW_OPENGL_FORWARD_COMPAT, GLFW_TRUE);
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    GLFWwindow *glfw = self->glfw =
        glfwCreateWindow(view->width, view->height, "pronav", NULL, NULL);
    if (!glfw)
        return fail_glfw(error, "this display has no OpenGL 3.3",
                         "install Mesa (on Debian: libgl1 libgl1-mesa-dri) and set "
                         "LIBGL_ALWAYS_SOFTWARE=1, or use 'pronav render'");
    glfwMakeContextCurrent(glfw);
    glfwSwapInterval(1);
    glfwSetWindowUserPointer(glfw, self);
    glfwSetKeyCallback(glfw, on_key);
    glfwSetMouseButtonCallback(glfw, on_button);
    glfwSetCursorPosCallback(glfw, on_motion);
    glfwSetScrollCallback(glfw, on_scroll);
    glfwSetWindowCloseCallback(glfw, on_close);
    glfwSetWindowRefreshCallback(glfw, on_refresh);
    return true;
}

static void init_state(window *self, const pn_window_config *config)
{
    self->state = (pn_window_state){
        .config = config,
        .editor = {.recording = config->recording,
                   .settings = config->settings,
                   .setting_count = config->setting_count,
                   .progress = {show_simulation_progress, self}},
        .can_edit = pn_is_regular_file(config->path) || pn_path_is_folder(config->path),
        .view = config->view,
        .framing = config->framing,
        .is_framed = true,
        .is_playing = !config->is_paused,
        .speed = exp2(ceil(log2(pn_max(config->recording->length / DEFAULT_LENGTH, 1)))),
    };
    self->state.view.is_window = true;
}

bool pn_window_run(const pn_window_config *config, pn_error *error)
{
    window self = {0};
    pn_window_state *state = &self.state;
    init_state(&self, config);
    if ((!state->can_edit || pn_editor_open(&state->editor, config->path, error)) &&
        open_window(&self, &config->view, error))
        state->renderer = pn_renderer_create(error);
    bool opened = state->renderer && pn_renderer_load(state->renderer, config->recording, error);
    if (opened)
        run_event_loop(&self);
    if (state->has_failed)
        *error = state->failure;
    pn_renderer_free(state->renderer);
    if (self.glfw)
        glfwDestroyWindow(self.glfw); // GLFW is not terminated: see pn_headless_close
    pn_editor_close(&state->editor);
    free(self.events.items);
    return opened && !state->has_failed;
}
