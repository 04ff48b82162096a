// The key to the picture's colours and marks.
#include "src/viewer/overlay/captions.h"

// Points.
static const double ROW = 21;
static const double LEAST_ROW = 16;
static const double GROUP_GAP = 0.45; // of a row

typedef enum sign {
    LINE,
    FAINT_LINE,
    DASHES,
    RING,
    DIAMOND,
    SWATCH,
    FAINT_SWATCH,
    DISC,
} sign;

typedef struct entry {
    const char *text;
    sign sign;
    uint32_t colour;
    pn_layer layer; // PN_LAYERS if it always shows
    bool starts_group;
} entry;

typedef struct entries {
    entry items[24];
    size_t count;
} entries;

// A picture explains only what it shows. The window lists the rest too, to name their keys.
static void add(entries *list, const pn_view *view, entry row)
{
    if (row.layer == PN_LAYERS || view->is_window || pn_view_shows(view, row.layer))
        list->items[list->count++] = row;
}

static entries entries_for(const pn_view *view)
{
    const pn_scenario *scenario = view->recording->scenario;
    const pn_robot_history *history = pn_view_history(view);
    pn_mode mode = pn_history_leg(history, view->time)->mode;
    entries list = {0};
    for (pn_mode i = PN_MOVE_TO_GOAL; i <= PN_PATH_SMOOTHING; i++)
        add(&list, view, (entry){pn_mode_name(i), LINE, pn_mode_colour(i), PN_TRAIL_LAYER, false});
    add(&list, view, (entry){"switch", RING, PN_ROUTE_LINE, PN_TRAIL_LAYER, false});
    add(&list, view, (entry){"present leg", FAINT_LINE, pn_mode_fill(mode), PN_LEG_LAYER, true});
    add(&list, view, (entry){"intermediate goal", DIAMOND, PN_TEXT, PN_INTERGOAL_LAYER, false});
    add(&list, view, (entry){"A* route", DASHES, PN_ROUTE_LINE, PN_ROUTE_LAYER, false});
    if (history->sensors[PN_SENSOR_SONAR].pings.count > 0)
        add(&list, view, (entry){"sonar cone", FAINT_SWATCH, PN_SONAR_BEAM, PN_SONAR_LAYER, false});
    if (history->sensors[PN_SENSOR_LIDAR].pings.count > 0)
        add(&list, view, (entry){"lidar ray", FAINT_LINE, PN_LIDAR_BEAM, PN_SONAR_LAYER, false});
    add(&list, view, (entry){"proved free", SWATCH, PN_FREE_FLOOR, PN_MAP_LAYER, true});
    add(&list, view, (entry){"suspect", SWATCH, PN_SUSPECT_FLOOR, PN_MAP_LAYER, false});
    add(&list, view, (entry){"occupied", SWATCH, PN_OCCUPIED_FLOOR, PN_MAP_LAYER, false});
    add(&list, view, (entry){"unknown", SWATCH, PN_UNKNOWN_FLOOR, PN_MAP_LAYER, false});
    add(&list, view, (entry){"obstacle", SWATCH, pn_wall_colour(view), PN_LAYERS, true});
    if (scenario->world.movers.count > 0)
        add(&list, view, (entry){"moving obstacle", DISC, PN_MOVER_BODY, PN_LAYERS, false});
    if (scenario->require.keep_out.count > 0)
        add(&list, view, (entry){"keep-out area", FAINT_SWATCH, PN_ALARM, PN_LAYERS, false});
    return list;
}

static void draw_sign(pn_overlay *overlay, const entry *row, pn_vec at)
{
    pn_paint paint =
        pn_tint(row->colour, row->sign == FAINT_LINE || row->sign == FAINT_SWATCH ? 0.4 : 1);
    pn_rect swatch = {at.x - 11, at.y - 6, 22, 13};
    switch (row->sign) {
    case LINE:
    case FAINT_LINE:
        pn_overlay_box(overlay, (pn_rect){swatch.x, at.y - 2, swatch.width, 4}, 2, paint);
        break;
    case DASHES:
        for (int i = 0; i < 3; i++)
            pn_overlay_box(overlay, (pn_rect){swatch.x + 8.5 * i, at.y - 1, 5, 2}, 0, paint);
        break;
    case RING:
        pn_overlay_disc(overlay, at, 4.5, paint);
        pn_overlay_disc(overlay, at, 2.3, pn_opaque(PN_WHITE));
        break;
    case DIAMOND:
        pn_overlay_diamond(overlay, at, 7.5, paint);
        pn_overlay_diamond(overlay, at, 5.4, pn_opaque(PN_WHITE));
        pn_overlay_diamond(overlay, at, 2.6, paint);
        break;
    case SWATCH:
        pn_overlay_card(overlay, swatch, 3, row->colour, PN_WALL_TOP);
        break;
    case FAINT_SWATCH:
        pn_overlay_card(overlay, swatch, 3, PN_WHITE, PN_WALL_TOP);
        pn_overlay_box(overlay, swatch, 3, paint);
        break;
    case DISC:
        pn_overlay_disc(overlay, at, 7, paint);
        break;
    }
}

void pn_draw_key_cap(pn_overlay *overlay, pn_vec centre, const char *key)
{
    pn_type type = {.size = 11, .colour = PN_FAINT_TEXT, .align = 0.5};
    double width = pn_max(pn_overlay_measure(overlay, type, key) + 9, 17);
    pn_overlay_card(overlay, (pn_rect){centre.x - width / 2, centre.y - 8, width, 16}, 4, PN_WHITE,
                    PN_HAIRLINE);
    pn_overlay_text(overlay, centre, type, key);
}

// A group is shown whole or not at all.
static size_t rest_of_group(const entries *list, size_t row)
{
    size_t end = row + 1;
    while (end < list->count && !list->items[end].starts_group)
        end++;
    return end - row - 1;
}

void pn_draw_key_to_marks(pn_overlay *overlay, const pn_view *view, pn_rect room)
{
    entries list = entries_for(view);
    double pitch = pn_clamp(room.height / ((double)list.count + 3 * GROUP_GAP), LEAST_ROW, ROW);
    double y = room.y + pitch / 2;
    for (size_t i = 0; i < list.count; i++) {
        const entry *row = &list.items[i];
        y += (i > 0) * pitch * (1 + row->starts_group * GROUP_GAP);
        if (y + pitch * (double)rest_of_group(&list, i) + LEAST_ROW / 2 >
            room.y + room.height + 0.5)
            break;
        bool shows = row->layer == PN_LAYERS || pn_view_shows(view, row->layer);
        if (shows)
            draw_sign(overlay, row, (pn_vec){room.x + 11, y});
        pn_overlay_text(overlay, (pn_vec){room.x + 32, y},
                        (pn_type){.size = 13, .colour = shows ? PN_TEXT : PN_WALL_TOP}, row->text);
        if (view->is_window && row->layer != PN_LAYERS && (i == 0 || row[-1].layer != row->layer))
            pn_draw_key_cap(overlay, (pn_vec){room.x + room.width - 8, y},
                            pn_say("%d", (int)row->layer + 1).text);
    }
}
