#include "src/viewer/window/window_state.h"

#include <stdarg.h>
#include <stdio.h>

// Seconds.
static const double NOTICE_TIME = 4;
static const double ERROR_TIME = 8;

void pn_window_state_notify(pn_window_state *state, bool is_error, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    vsnprintf(state->notice.message, sizeof state->notice.message, format, values);
    va_end(values);
    state->is_error = is_error;
    state->notice_ends = glfwGetTime() + (is_error ? ERROR_TIME : NOTICE_TIME);
    state->config->on_notice(state->notice.message, is_error);
}

void pn_window_state_after_edit(pn_window_state *state, bool changed, const char *description,
                                const pn_error *error)
{
    if (!changed) {
        pn_window_state_notify(state, true, "%s", error->message);
        return;
    }
    pn_view *view = &state->view;
    if (view->robot >= view->recording->replay.histories.count)
        view->robot = 0;
    if (state->goal >= pn_view_spec(view)->goals.count)
        state->goal = 0;
    view->time = view->recording->length;
    state->is_playing = state->was_warned = false;
    state->gesture = PN_NO_GESTURE;
    state->has_failed = !pn_renderer_load(state->renderer, view->recording, &state->failure);

    const pn_robot_history *history = pn_view_history(view);
    bool is_copy = !pn_editor_is_saved(&state->editor) && pn_editor_edits_run(&state->editor);
    pn_window_state_notify(state, false, "%s: %s after %.1f s and %.1f m%s", description,
                           pn_outcome_name(history->outcome), history->end_time,
                           history->path_length,
                           is_copy ? "; this is a copy of the run, and Ctrl+S saves it" : "");
}

void pn_window_state_reframe(pn_window_state *state)
{
    if (state->is_framed)
        pn_view_frame(&state->view, state->framing);
}

void pn_window_state_watch_file(pn_window_state *state)
{
    pn_editor *editor = &state->editor;
    if (!state->can_edit || state->gesture != PN_NO_GESTURE)
        return;
    bool has_changed = pn_editor_file_changed(editor);
    editor->needs_reload |= has_changed;
    if (editor->needs_reload && pn_editor_is_saved(editor)) {
        pn_error error;
        pn_window_state_after_edit(state, pn_editor_reload(editor, &error), "reloaded", &error);
        pn_window_state_reframe(state);
    } else if (has_changed) {
        pn_window_state_notify(
            state, true,
            "%s has changed, and so has the scene here: F5 loads the file, and Ctrl+S "
            "saves this as a copy",
            editor->path);
    }
}

void pn_window_state_close(pn_window_state *state)
{
    state->is_closing = !state->can_edit || pn_editor_is_saved(&state->editor) || state->was_warned;
    state->was_warned = true;
    if (!state->is_closing)
        pn_window_state_notify(state, true,
                               "there are unsaved edits: Ctrl+S saves them, and closing again "
                               "discards them");
}
