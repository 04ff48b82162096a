#include "src/viewer/window/window_state.h"

#include "base/path.h"

#include <stdarg.h>
#include <stdio.h>

// Seconds.
static const double NOTICE_TIME = 4;
static const double REFUSAL_TIME = 8;

void pn_window_state_notify(pn_window_state *desk, bool is_refusal, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(desk->notice.message, sizeof desk->notice.message, format, values);
    va_end(values);
    desk->is_refusal = is_refusal;
    desk->notice_ends = glfwGetTime() + (is_refusal ? REFUSAL_TIME : NOTICE_TIME);
    desk->plan->tell(desk->notice.message, is_refusal);
}

bool pn_window_state_may_edit(pn_window_state *desk)
{
    const char *path = desk->plan->path;
    if (!desk->can_edit && pn_path_is_folder(path))
        pn_window_state_notify(
            desk, true, "a run's folder is shown as it was; to edit, view its scenario.yaml");
    else if (!desk->can_edit)
        pn_window_state_notify(desk, true, "%s is no ordinary file, so it cannot be edited", path);
    return desk->can_edit;
}

void pn_window_state_conclude(pn_window_state *desk, bool changed, const char *deed,
                              const pn_error *error)
{
    if (!changed) {
        pn_window_state_notify(desk, true, "%s", error->message);
        return;
    }
    pn_view *view = &desk->view;
    if (view->robot >= view->recording->replay.histories.count)
        view->robot = 0;
    if (desk->goal >= pn_view_spec(view)->goals.count)
        desk->goal = 0;
    view->time = view->recording->replay.duration;
    desk->is_playing = desk->was_warned = false;
    desk->gesture = PN_NO_GESTURE;
    desk->has_failed = !pn_renderer_load(desk->renderer, view->recording, &desk->failure);

    const pn_robot_history *history = pn_view_history(view);
    pn_window_state_notify(desk, false, "%s: %s after %.1f s and %.1f m", deed,
                           pn_outcome_name(history->outcome), history->end_time,
                           history->path_length);
}

void pn_window_state_reframe(pn_window_state *desk)
{
    if (desk->is_framed)
        pn_view_frame(&desk->view, desk->framing);
}

void pn_window_state_watch_file(pn_window_state *desk)
{
    pn_editor *editor = &desk->editor;
    if (!desk->can_edit || desk->gesture != PN_NO_GESTURE)
        return;
    bool has_changed = pn_editor_file_changed(editor);
    editor->is_behind |= has_changed;
    if (editor->is_behind && pn_editor_is_saved(editor)) {
        pn_error error;
        pn_window_state_conclude(desk, pn_editor_reload(editor, &error), "reloaded", &error);
        pn_window_state_reframe(desk);
    } else if (has_changed) {
        pn_window_state_notify(
            desk, true,
            "%s has changed, and so has the scene here: F5 loads the file, and Ctrl+S "
            "saves this as a copy",
            editor->path);
    }
}

void pn_window_state_close(pn_window_state *desk)
{
    desk->is_closing = !desk->can_edit || pn_editor_is_saved(&desk->editor) || desk->was_warned;
    desk->was_warned = true;
    if (!desk->is_closing)
        pn_window_state_notify(desk, true,
                               "there are unsaved edits: Ctrl+S saves them, and closing again "
                               "discards them");
}
