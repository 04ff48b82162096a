#include "src/viewer/window/controls.h"

#include "src/viewer/overlay/captions.h"
#include "src/viewer/window/actions.h"

#include <string.h>

// Points.
static const double BUTTON_HEIGHT = 28;
static const double BUTTON_GAP = 4;
static const double GROUP_GAP = 16;
static const double LINE = 19;
static const double LONGEST_NOTICE = 640;
static const pn_vec HELP_COLUMN = {300, 23};

enum {
    MAX_NOTICE_LINES = 5
};

static const char *const HINTS[] = {
    [PN_START_TOOL] = "click to place the start, or drag from there to aim it too",
    [PN_GOAL_TOOL] = "click to place the goal",
    [PN_CIRCLE_TOOL] = "drag from the circle's centre to its rim",
    [PN_BOX_TOOL] = "drag from one corner of the box to the other",
    [PN_WALL_TOOL] = "drag from one end of the wall to the other",
    [PN_REMOVE_TOOL] = "click an obstacle to remove it",
};

static const pn_action MOUSE[] = {
    {.key_name = "drag", .help = "orbit; move start or goal"},
    {.key_name = "right drag", .help = "pan"},
    {.key_name = "wheel", .help = "zoom"},
};

static uint32_t add_button(pn_window_state *state, pn_overlay *overlay, pn_rect box,
                           const pn_action *action)
{
    if (state->button_count < PN_MAX_BUTTONS)
        state->buttons[state->button_count++] = (pn_button){box, action};
    if (!pn_action_is_available(action, state, NULL)) {
        pn_overlay_card(overlay, box, 6, PN_PANEL, PN_UNKNOWN_FLOOR);
        return PN_DISABLED_TEXT;
    }
    bool is_on = pn_action_is_on(action, state);
    uint32_t fill = is_on                                ? PN_ACCENT
                    : pn_rect_holds(box, state->pointer) ? PN_UNKNOWN_FLOOR
                                                         : PN_WHITE;
    pn_overlay_card(overlay, box, 6, fill, is_on ? PN_ACCENT : PN_HAIRLINE);
    return is_on ? PN_WHITE : PN_TEXT;
}

static const pn_text_style NAME_STYLE = {.size = 13};
static const pn_text_style KEY_STYLE = {.size = 11, .align = 1};

static void draw_button(pn_window_state *state, pn_overlay *overlay, pn_rect box,
                        const pn_action *action, bool has_key)
{
    pn_text_style name = NAME_STYLE;
    pn_text_style key = KEY_STYLE;
    name.colour = add_button(state, overlay, box, action);
    key.colour = name.colour == PN_TEXT ? PN_FAINT_TEXT : PN_HAIRLINE;
    double y = box.y + box.height / 2;
    pn_overlay_text(overlay, (pn_vec){box.x + 9, y}, name, action->button);
    if (has_key)
        pn_overlay_text(overlay, (pn_vec){box.x + box.width - 9, y + 0.5}, key, action->key_name);
}

// Fills the rows from the left. Returns whether all buttons fit, and draws them if `draws` is true.
static bool lay_out_buttons(pn_window_state *state, pn_overlay *overlay, pn_rect bar,
                            bool names_keys, bool draws)
{
    pn_rect box = {bar.x, bar.y + PN_TOOLBAR_MARGIN, 0, BUTTON_HEIGHT};
    const pn_action *last = NULL;
    for (const pn_action *action = pn_actions; action->run; action++) {
        if (!action->button)
            continue;
        bool has_key = names_keys && !action->modifiers;
        box.x +=
            box.width + (last && pn_actions_share_group(last, action) ? BUTTON_GAP : GROUP_GAP);
        box.width = pn_overlay_measure(overlay, NAME_STYLE, action->button) + 18 +
                    (has_key ? pn_overlay_measure(overlay, KEY_STYLE, action->key_name) + 7 : 0);
        if (box.x + box.width + BUTTON_GAP > bar.x + bar.width) {
            box.x = bar.x + GROUP_GAP;
            box.y += PN_TOOLBAR_ROW;
        }
        if (box.y + box.height > bar.y + bar.height)
            return false;
        if (draws)
            draw_button(state, overlay, box, action, has_key);
        last = action;
    }
    return true;
}

static void draw_toolbar(pn_window_state *state, pn_overlay *overlay, pn_rect bar)
{
    pn_overlay_box(overlay, (pn_rect){bar.x, bar.y + bar.height - 1, bar.width, 1}, 0,
                   pn_opaque(PN_HAIRLINE));
    lay_out_buttons(state, overlay, bar, lay_out_buttons(state, overlay, bar, true, false), true);
}

static void draw_play_button(pn_window_state *state, pn_overlay *overlay, pn_rect timeline)
{
    pn_rect box = {timeline.x + GROUP_GAP, timeline.y + 14, 32, BUTTON_HEIGHT};
    uint32_t foreground = add_button(state, overlay, box, pn_find_action(GLFW_KEY_SPACE, 0));
    pn_vec middle = {box.x + box.width / 2, box.y + box.height / 2};
    for (int side = 0; state->is_playing && side < 2; side++)
        pn_overlay_box(overlay, (pn_rect){middle.x - 5 + 6 * side, middle.y - 6, 4, 12}, 1,
                       pn_opaque(foreground));
    if (!state->is_playing)
        pn_overlay_text(overlay, (pn_vec){middle.x + 1, middle.y - 1},
                        (pn_text_style){.size = 15, .colour = foreground, .align = 0.5}, "▶");
    pn_ui_text speed = state->speed < 1 ? pn_ui_format("1/%g×", 1 / state->speed)
                                        : pn_ui_format("%g×", state->speed);
    pn_overlay_text(overlay, (pn_vec){box.x + box.width + 26, middle.y},
                    (pn_text_style){.size = 13, .colour = PN_TEXT, .align = 0.5}, speed.text);
}

static void draw_notice(pn_overlay *overlay, pn_rect scene, uint32_t colour, const char *text)
{
    pn_text_style style = {13, PN_WHITE, false, 0.5,
                           pn_clamp(scene.width - 56, 40, LONGEST_NOTICE)};
    pn_ui_text lines[MAX_NOTICE_LINES];
    int count = 0;
    double width = 0;
    for (; *text && count < MAX_NOTICE_LINES; count++) {
        size_t length =
            count + 1 < MAX_NOTICE_LINES ? pn_overlay_wrap(overlay, style, text) : strlen(text);
        lines[count] = pn_ui_format("%.*s", (int)length, text);
        width = pn_max(width, pn_overlay_measure(overlay, style, lines[count].text));
        text += length;
    }
    double middle = scene.x + scene.width / 2;
    pn_overlay_box(overlay,
                   (pn_rect){middle - width / 2 - 14, scene.y + 12, width + 28, count * LINE + 12},
                   8, pn_translucent(colour, 0.92));
    for (int i = 0; i < count; i++)
        pn_overlay_text(overlay, (pn_vec){middle, scene.y + 18 + (i + 0.5) * LINE}, style,
                        lines[i].text);
}

static void draw_help(pn_overlay *overlay, pn_rect whole)
{
    const pn_action *rows[48];
    size_t count = 0;
    for (size_t i = 0; i < PN_COUNT(MOUSE); i++)
        rows[count++] = &MOUSE[i];
    for (const pn_action *action = pn_actions; action->run && count < PN_COUNT(rows); action++)
        if (action->help)
            rows[count++] = action;

    size_t half = (count + 1) / 2 + 1; // which puts the editor's keys together
    pn_rect card = {.width = 2 * HELP_COLUMN.x + 24, .height = (double)half * HELP_COLUMN.y + 32};
    card.x = (whole.width - card.width) / 2;
    card.y = (whole.height - card.height) / 2;
    pn_overlay_box(overlay, whole, 0, pn_translucent(PN_TEXT, 0.35));
    pn_overlay_card(overlay, card, 10, PN_PANEL, PN_HAIRLINE);
    for (size_t i = 0; i < count; i++) {
        pn_vec at = {card.x + 56 + (i >= half) * HELP_COLUMN.x,
                     card.y + 16 + ((double)(i % half) + 0.5) * HELP_COLUMN.y};
        pn_draw_key_cap(overlay, at, rows[i]->key_name);
        pn_overlay_text(overlay, (pn_vec){at.x + 48, at.y},
                        (pn_text_style){.size = 13, .colour = PN_TEXT}, rows[i]->help);
    }
}

static pn_ui_text hint_for(const pn_window_state *state)
{
    size_t goals = pn_view_spec(&state->view)->goals.count;
    if (state->tool == PN_GOAL_TOOL && goals > 1)
        return pn_ui_format("click to place goal %zu of %zu; G takes the next", state->goal + 1,
                            goals);
    return pn_ui_format("%s", HINTS[state->tool]);
}

void pn_draw_controls(pn_window_state *state, pn_overlay *overlay)
{
    pn_layout layout = pn_view_layout(&state->view);
    state->button_count = 0;
    if (layout.toolbar.height > 0)
        draw_toolbar(state, overlay, layout.toolbar);
    if (layout.timeline.height > 0)
        draw_play_button(state, overlay, layout.timeline);
    if (state->notice_ends > 0)
        draw_notice(overlay, layout.scene, state->is_error ? PN_ALARM : PN_TEXT,
                    state->notice.message);
    else if (state->tool != PN_NO_TOOL)
        draw_notice(overlay, layout.scene, PN_ACCENT, hint_for(state).text);
    if (state->shows_help)
        draw_help(overlay, layout.whole);
}
