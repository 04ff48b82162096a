// The window itself: GLFW's events, the clock, and a picture whenever something has changed.
#include "src/viewer/window/window.h"

#include "base/error.h"
#include "base/path.h"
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
static const double IDLE_TIME = 0.2;     // between looks at the file
static const double LONGEST_FRAME = 0.5; // after a stall, the run does not leap ahead
static const double PATIENCE = 0.25;     // a simulation that takes longer shows how it is going
static const double USUAL_LENGTH = 90;   // a longer run starts out faster than life

// Text grows with the window, within these shares of the size that the desktop asks for.
static const double LEAST_TEXT = 0.8;
static const double MOST_TEXT = 1.4;

typedef struct event {
    enum {
        KEY,
        HELD_KEY,
        PRESS,
        RELEASE,
        MOTION,
        SCROLL,
        CLOSE,
        EXPOSURE,
    } kind;
    int code, modifiers;
    pn_vec amount;
} event;

// Events wait in a queue: acting on one may start a simulation, during which more are taken in.
typedef struct window {
    GLFWwindow *glfw;
    PN_ARRAY(event) events;
    pn_window_state desk;
    pn_phrase title;
    double next_report; // of a simulation's progress
} window;

static void enqueue(GLFWwindow *glfw, event news)
{
    window *shown = glfwGetWindowUserPointer(glfw);
    if (!PN_PUSH(shown->events, news))
        shown->desk.has_failed = !pn_fail_memory(&shown->desk.failure);
}

// GLFW numbers keys by their places on a US keyboard, but a letter should go by its cap.
static void on_key(GLFWwindow *glfw, int key, int scancode, int action, int modifiers)
{
    const char *cap = glfwGetKeyName(key, scancode);
    if (cap && isalpha((unsigned char)cap[0]) && !cap[1])
        key = toupper((unsigned char)cap[0]);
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

static void on_exposure(GLFWwindow *glfw)
{
    enqueue(glfw, (event){.kind = EXPOSURE});
}

// True if the picture's size or scale has changed.
static bool take_size(window *shown)
{
    pn_view *view = &shown->desk.view;
    int width = 0;
    int height = 0;
    float density = 1;
    glfwGetFramebufferSize(shown->glfw, &width, &height);
    glfwGetWindowContentScale(shown->glfw, &density, NULL);
    double scale = pn_clamp(pn_scale_for(width, height), LEAST_TEXT * density, MOST_TEXT * density);
    if (width == 0 || height == 0 ||
        (width == view->width && height == view->height && scale == view->scale))
        return false;
    view->width = width;
    view->height = height;
    view->scale = scale;
    pn_window_state_reframe(&shown->desk);
    return true;
}

// On some desktops the pointer's units are not pixels.
static pn_vec in_points(const window *shown, pn_vec pointer)
{
    int width = 0;
    glfwGetWindowSize(shown->glfw, &width, NULL);
    const pn_view *view = &shown->desk.view;
    return pn_scale(pointer, view->width / (pn_max(width, 1) * view->scale));
}

static void handle(window *shown, event news)
{
    pn_window_state *desk = &shown->desk;
    const pn_action *action = pn_find_action(news.code, news.modifiers);
    switch (news.kind) {
    case KEY:
    case HELD_KEY:
        if (action && (news.kind == KEY || pn_action_repeats(action)))
            action->act(desk, action->argument);
        break;
    case PRESS:
        pn_window_state_press(desk, news.code, news.modifiers);
        break;
    case RELEASE:
        pn_window_state_release(desk);
        break;
    case MOTION:
        pn_window_state_move(desk, in_points(shown, news.amount));
        break;
    case SCROLL:
        pn_window_state_scroll(desk, news.amount.y);
        break;
    case CLOSE:
        pn_window_state_close(desk);
        break;
    case EXPOSURE:
        break;
    }
}

static void name_window(window *shown)
{
    const pn_window_state *desk = &shown->desk;
    pn_phrase state = desk->is_playing ? pn_say("playing at %gx", desk->speed)
                                       : pn_say("paused at %.2f s", desk->view.time);
    const char *name = desk->can_edit ? pn_path_file_name(desk->editor.path) : desk->plan->path;
    pn_phrase title = pn_say(
        "%.160s%s - %s - pronav", name,
        desk->can_edit && !pn_editor_is_saved(&desk->editor) ? " (unsaved)" : "", state.text);
    if (strcmp(title.text, shown->title.text) != 0)
        glfwSetWindowTitle(shown->glfw, title.text);
    shown->title = title;
}

static void draw(window *shown)
{
    pn_window_state *desk = &shown->desk;
    pn_sketch *sketch = pn_renderer_sketch(desk->renderer, &desk->view);
    pn_preview_edit(desk, &sketch->stage);
    pn_draw_chrome(desk, &sketch->overlay);
    if (!pn_renderer_draw(desk->renderer, &desk->failure)) {
        desk->has_failed = true;
        return;
    }
    pn_renderer_copy_to_window(desk->renderer);
    glfwSwapBuffers(shown->glfw);
    name_window(shown);
}

// Keeps the window alive, with the old run in it, while the new one is simulated.
static bool keep_waiting(double time, void *user, pn_error *error)
{
    window *shown = user;
    pn_window_state *desk = &shown->desk;
    if (time == 0)
        shown->next_report = glfwGetTime() + PATIENCE;
    if (glfwGetTime() < shown->next_report)
        return true;
    snprintf(desk->notice.message, sizeof desk->notice.message,
             "simulating: %.0f s so far; Esc gives up", time);
    desk->is_refusal = false;
    desk->notice_ends = INFINITY;
    draw(shown);
    shown->next_report = glfwGetTime() + PATIENCE;

    size_t first = shown->events.count;
    glfwPollEvents();
    for (size_t i = first; i < shown->events.count; i++) {
        event *news = &shown->events.items[i];
        if (news->kind == KEY && news->code == GLFW_KEY_ESCAPE)
            news->kind = EXPOSURE;
        else if (news->kind != CLOSE)
            continue;
        return pn_fail(error, "gave up the simulation; the scene is as it was");
    }
    return true;
}

// Handles all that has come up, and tells whether the picture is out of date.
static bool catch_up(window *shown, double elapsed)
{
    pn_window_state *desk = &shown->desk;
    double notice_ends = desk->notice_ends;
    bool is_stale = take_size(shown) || desk->is_playing || shown->events.count > 0;
    if (desk->is_playing) {
        double duration = desk->view.recording->replay.duration;
        desk->view.time =
            pn_min(desk->view.time + desk->speed * pn_min(elapsed, LONGEST_FRAME), duration);
        desk->is_playing = desk->view.time < duration;
    }
    for (size_t i = 0; i < shown->events.count && !desk->has_failed; i++)
        handle(shown, shown->events.items[i]);
    shown->events.count = 0;
    if (!desk->has_failed)
        pn_window_state_watch_file(desk);
    if (glfwGetTime() > desk->notice_ends)
        desk->notice_ends = 0;
    return is_stale || desk->notice_ends != notice_ends;
}

static void attend(window *shown)
{
    pn_window_state *desk = &shown->desk;
    for (double last = glfwGetTime(); !desk->is_closing && !desk->has_failed;) {
        double now = glfwGetTime();
        if (catch_up(shown, now - last) && !desk->has_failed)
            draw(shown);
        last = now;
        double wait = now + (desk->is_playing ? FRAME_TIME : IDLE_TIME) - glfwGetTime();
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

static bool open_window(window *shown, const pn_view *view, pn_error *error)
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
    GLFWwindow *glfw = shown->glfw =
        glfwCreateWindow(view->width, view->height, "pronav", NULL, NULL);
    if (!glfw)
        return fail_glfw(error, "this display has no OpenGL 3.3",
                         "install Mesa (on Debian: libgl1 libgl1-mesa-dri) and set "
                         "LIBGL_ALWAYS_SOFTWARE=1, or use 'pronav render'");
    glfwMakeContextCurrent(glfw);
    glfwSwapInterval(1);
    glfwSetWindowUserPointer(glfw, shown);
    glfwSetKeyCallback(glfw, on_key);
    glfwSetMouseButtonCallback(glfw, on_button);
    glfwSetCursorPosCallback(glfw, on_motion);
    glfwSetScrollCallback(glfw, on_scroll);
    glfwSetWindowCloseCallback(glfw, on_close);
    glfwSetWindowRefreshCallback(glfw, on_exposure);
    return true;
}

static void set_desk(window *shown, const pn_window_plan *plan)
{
    struct stat file;
    shown->desk = (pn_window_state){
        .plan = plan,
        .editor = {.recording = plan->recording,
                   .settings = plan->settings,
                   .setting_count = plan->setting_count,
                   .patience = {keep_waiting, shown}},
        .can_edit = stat(plan->path, &file) == 0 && S_ISREG(file.st_mode),
        .view = plan->view,
        .framing = plan->framing,
        .is_framed = true,
        .is_playing = !plan->is_paused,
        .speed = exp2(ceil(log2(pn_max(plan->recording->replay.duration / USUAL_LENGTH, 1)))),
    };
    shown->desk.view.is_window = true;
}

bool pn_window_run(const pn_window_plan *plan, pn_error *error)
{
    window shown = {0};
    pn_window_state *desk = &shown.desk;
    set_desk(&shown, plan);
    if ((!desk->can_edit || pn_editor_open(&desk->editor, plan->path, error)) &&
        open_window(&shown, &plan->view, error))
        desk->renderer = pn_renderer_create(error);
    bool opened = desk->renderer && pn_renderer_load(desk->renderer, plan->recording, error);
    if (opened)
        attend(&shown);
    if (desk->has_failed)
        *error = desk->failure;
    pn_renderer_free(desk->renderer);
    if (shown.glfw)
        glfwDestroyWindow(shown.glfw); // GLFW stays, as the display does in pn_headless_close
    pn_editor_close(&desk->editor);
    free(shown.events.items);
    return opened && !desk->has_failed;
}
