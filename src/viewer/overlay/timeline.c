// The run from end to end, coloured by mode.
#include "src/viewer/overlay/captions.h"

#include "base/number.h"

// Points.
static const double MARGIN = 24;
static const double PLAY_BUTTON_WIDTH = 84;
static const double MIN_TICK_GAP = 64;
static const double MIN_WIDTH_FOR_GAP = 5; // a leg as wide as this gets a gap before it

pn_rect pn_timeline_bar(const pn_view *view, pn_rect timeline)
{
    double left = MARGIN + (view->is_window ? PLAY_BUTTON_WIDTH : 0);
    return (pn_rect){timeline.x + left, timeline.y + 15, timeline.width - left - MARGIN, 13};
}

static double place_of(const pn_view *view, pn_rect bar, double time)
{
    double duration = view->recording->length;
    return bar.x + (duration > 0 ? bar.width * pn_min(time, duration) / duration : 0);
}

static void draw_legs(pn_overlay *overlay, const pn_view *view, pn_rect bar)
{
    const pn_robot_history *history = pn_view_history(view);
    pn_overlay_box(overlay, bar, 0, pn_opaque(PN_HAIRLINE));
    double drawn = bar.x;
    for (size_t i = 0; i + 1 < history->switches.count; i++) {
        const pn_replay_switch *leg = &history->switches.items[i];
        double end = place_of(view, bar, leg[1].time);
        if ((end - drawn) * overlay->scale < 1)
            continue;
        pn_overlay_box(overlay, (pn_rect){drawn, bar.y, end - drawn, bar.height}, 0,
                       pn_opaque(pn_mode_fill(leg->mode)));
        if (i > 0 && end - drawn >= MIN_WIDTH_FOR_GAP && leg[-1].mode == leg->mode)
            pn_overlay_box(overlay, (pn_rect){drawn, bar.y, 1, bar.height}, 0,
                           pn_translucent(PN_WHITE, 0.6));
        drawn = end;
    }
}

static void draw_ticks(pn_overlay *overlay, const pn_view *view, pn_rect bar)
{
    double duration = view->recording->length;
    double step = duration > 0 ? pn_round_up(duration * MIN_TICK_GAP / bar.width) : 1;
    pn_text_style style = {.size = 11, .colour = PN_FAINT_TEXT, .align = 0.5};
    for (int i = 0; i * step <= duration; i++) {
        double x = place_of(view, bar, i * step);
        pn_overlay_box(overlay, (pn_rect){x, bar.y + bar.height, 1, 4}, 0,
                       pn_opaque(PN_FAINT_TEXT));
        pn_overlay_text(overlay, (pn_vec){x, bar.y + bar.height + 14}, style,
                        pn_ui_format("%g s", i * step).text);
    }
}

void pn_draw_timeline(pn_overlay *overlay, const pn_view *view, pn_rect timeline)
{
    pn_rect bar = pn_timeline_bar(view, timeline);
    pn_overlay_box(overlay, (pn_rect){timeline.x, timeline.y, timeline.width, 1}, 0,
                   pn_opaque(PN_HAIRLINE));
    draw_legs(overlay, view, bar);
    draw_ticks(overlay, view, bar);

    // The part after the present time is paler.
    double now = place_of(view, bar, view->time);
    pn_overlay_box(overlay, (pn_rect){now, bar.y, bar.x + bar.width - now, bar.height}, 0,
                   pn_translucent(PN_PANEL, 0.5));
    pn_overlay_card(overlay, (pn_rect){now - 3, bar.y - 5, 6, bar.height + 10}, 3, PN_TEXT,
                    PN_WHITE);
}
