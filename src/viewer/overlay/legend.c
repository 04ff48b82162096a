// The legend of the picture's colours and marks.
#include "src/viewer/overlay/captions.h"

// Points.
static const double ROW = 21;
static const double MIN_ROW = 16;
static const double STRIP_GAP = 14;
static const double GROUP_GAP = 0.45; // of a row

typedef enum symbol {
    LINE,
    FAINT_LINE,
    DASHES,
    RING,
    DIAMOND,
    SWATCH,
    FAINT_SWATCH,
    DISC,
    SECTOR,
} symbol;

typedef struct entry {
    const char *text;
    symbol symbol;
    uint32_t colour;
    pn_layer layer; // PN_LAYERS if it always shows
    bool starts_group;
} entry;

typedef struct entries {
    entry items[24];
    size_t count;
} entries;

static bool is_shown(const entry *row, const pn_view *view)
{
    return row->layer == PN_LAYERS || pn_view_shows(view, row->layer);
}

// A rendered picture lists only its visible layers. The window lists all, to show their keys.
static void add(entries *list, const pn_view *view, entry row)
{
    if (view->is_window || is_shown(&row, view))
        list->items[list->count++] = row;
}

static bool has_blocked_bearings(const pn_robot_history *history)
{
    for (size_t i = 0; i < history->switches.count; i++)
        if (!isnan(history->switches.items[i].blocked_from))
            return true;
    return false;
}

static entries entries_for(const pn_view *view)
{
    const pn_scenario *scenario = view->recording->scenario;
    const pn_robot_history *history = pn_view_history(view);
    const pn_replay_switch *leg = pn_history_leg(history, view->time);
    pn_mode mode = leg->mode;
    entries list = {0};
    for (pn_mode i = PN_MOVE_TO_GOAL; i <= PN_PATH_SMOOTHING; i++) {
        const char *name = i == mode && leg->steered ? "steered" : pn_mode_name(i);
        add(&list, view, (entry){name, LINE, pn_mode_colour(i), PN_TRAIL_LAYER, false});
    }
    add(&list, view, (entry){"switch", RING, PN_ROUTE_LINE, PN_TRAIL_LAYER, false});
    add(&list, view, (entry){"present leg", FAINT_LINE, pn_mode_fill(mode), PN_LEG_LAYER, true});
    if (has_blocked_bearings(history))
        add(&list, view,
            (entry){"blocked bearings", SECTOR, pn_mode_colour(PN_OBSTACLE_AVOIDANCE), PN_LEG_LAYER,
                    false});
    add(&list, view, (entry){"intermediate goal", DIAMOND, PN_TEXT, PN_INTERGOAL_LAYER, false});
    add(&list, view, (entry){"route", DASHES, PN_ROUTE_LINE, PN_ROUTE_LAYER, false});
    if (history->sensors[PN_SENSOR_SONAR].pings.count > 0)
        add(&list, view, (entry){"sonar cone", FAINT_SWATCH, PN_SONAR_BEAM, PN_SONAR_LAYER, false});
    if (history->sensors[PN_SENSOR_LIDAR].pings.count > 0)
        add(&list, view, (entry){"lidar ray", FAINT_LINE, PN_LIDAR_BEAM, PN_SONAR_LAYER, false});
    if (history->tracks.count > 0)
        add(&list, view, (entry){"track, prediction", RING, PN_TRACK_LINE, PN_TRACKS_LAYER, false});
    add(&list, view, (entry){"free", SWATCH, PN_FREE_FLOOR, PN_MAP_LAYER, true});
    add(&list, view, (entry){"suspect", SWATCH, PN_SUSPECT_FLOOR, PN_MAP_LAYER, false});
    add(&list, view, (entry){"occupied", SWATCH, PN_OCCUPIED_FLOOR, PN_MAP_LAYER, false});
    add(&list, view, (entry){"unknown", SWATCH, PN_UNKNOWN_FLOOR, PN_MAP_LAYER, false});
    add(&list, view, (entry){"obstacle", SWATCH, pn_wall_colour(view), PN_LAYERS, true});
    if (pn_world_has_movers(&scenario->world, true))
        add(&list, view, (entry){"person", DISC, PN_PERSON_BODY, PN_LAYERS, false});
    if (pn_world_has_movers(&scenario->world, false))
        add(&list, view, (entry){"moving obstacle", DISC, PN_MOVER_BODY, PN_LAYERS, false});
    if (scenario->require.keep_out.count > 0)
        add(&list, view, (entry){"keep-out area", FAINT_SWATCH, PN_ALARM, PN_LAYERS, false});
    return list;
}

// The overlay has no triangles, so the sector is filled with columns one pixel wide.
static void draw_sector(pn_overlay *overlay, pn_rect box, uint32_t colour)
{
    pn_vec apex = {box.x, box.y + box.height / 2};
    int columns = (int)(box.width * overlay->scale);
    for (int i = 1; i < columns; i++) {
        double height = box.height * i / columns;
        pn_overlay_box(
            overlay,
            (pn_rect){apex.x + i / overlay->scale, apex.y - height / 2, 1 / overlay->scale, height},
            0, pn_translucent(colour, PN_SECTOR_OPACITY));
    }
    for (int side = 0; side < 2; side++)
        pn_overlay_line(overlay, apex, (pn_vec){box.x + box.width, box.y + side * box.height}, 1.2,
                        pn_opaque(colour));
}

static void draw_symbol(pn_overlay *overlay, const entry *row, pn_vec at)
{
    pn_rgba rgba = pn_translucent(
        row->colour, row->symbol == FAINT_LINE || row->symbol == FAINT_SWATCH ? 0.4 : 1);
    pn_rect swatch = {at.x - 11, at.y - 6, 22, 13};
    switch (row->symbol) {
    case LINE:
    case FAINT_LINE:
        pn_overlay_box(overlay, (pn_rect){swatch.x, at.y - 2, swatch.width, 4}, 2, rgba);
        break;
    case DASHES:
        for (int i = 0; i < 3; i++)
            pn_overlay_box(overlay, (pn_rect){swatch.x + 8.5 * i, at.y - 1, 5, 2}, 0, rgba);
        break;
    case RING:
        pn_overlay_disc(overlay, at, 4.5, rgba);
        pn_overlay_disc(overlay, at, 2.3, pn_opaque(PN_WHITE));
        break;
    case DIAMOND:
        pn_overlay_diamond(overlay, at, 7.5, rgba);
        pn_overlay_diamond(overlay, at, 5.4, pn_opaque(PN_WHITE));
        pn_overlay_diamond(overlay, at, 2.6, rgba);
        break;
    case SWATCH:
        pn_overlay_card(overlay, swatch, 3, row->colour, PN_WALL_TOP);
        break;
    case FAINT_SWATCH:
        pn_overlay_card(overlay, swatch, 3, PN_WHITE, PN_WALL_TOP);
        pn_overlay_box(overlay, swatch, 3, rgba);
        break;
    case SECTOR:
        draw_sector(overlay, swatch, row->colour);
        break;
    case DISC:
        pn_overlay_disc(overlay, at, 7, rgba);
        break;
    }
}

void pn_draw_key_cap(pn_overlay *overlay, pn_vec centre, const char *key)
{
    pn_text_style style = {.size = 11, .colour = PN_FAINT_TEXT, .align = 0.5};
    double width = pn_max(pn_overlay_measure(overlay, style, key) + 9, 17);
    pn_overlay_card(overlay, (pn_rect){centre.x - width / 2, centre.y - 8, width, 16}, 4, PN_WHITE,
                    PN_HAIRLINE);
    pn_overlay_text(overlay, centre, style, key);
}

// A group is shown whole or not at all.
static size_t rest_of_group(const entries *list, size_t row)
{
    size_t end = row + 1;
    while (end < list->count && !list->items[end].starts_group)
        end++;
    return end - row - 1;
}

// The entries, and the three gaps between their groups.
static double height_in_rows(const entries *list)
{
    return (double)list->count + 3 * GROUP_GAP;
}

double pn_least_legend_height(const pn_view *view)
{
    entries list = entries_for(view);
    return MIN_ROW * height_in_rows(&list);
}

void pn_draw_viewer_legend(pn_overlay *overlay, const pn_view *view, pn_rect area)
{
    entries list = entries_for(view);
    double pitch = pn_clamp(area.height / height_in_rows(&list), MIN_ROW, ROW);
    double y = area.y + pitch / 2;
    for (size_t i = 0; i < list.count; i++) {
        const entry *row = &list.items[i];
        y += (i > 0) * pitch * (1 + row->starts_group * GROUP_GAP);
        if (y + pitch * (double)rest_of_group(&list, i) + MIN_ROW / 2 > area.y + area.height + 0.5)
            break;
        bool shows = is_shown(row, view);
        if (shows)
            draw_symbol(overlay, row, (pn_vec){area.x + 11, y});
        pn_overlay_text(overlay, (pn_vec){area.x + 32, y},
                        (pn_text_style){.size = 13, .colour = shows ? PN_TEXT : PN_WALL_TOP},
                        row->text);
        if (view->is_window && row->layer != PN_LAYERS && (i == 0 || row[-1].layer != row->layer))
            pn_draw_key_cap(
                overlay, (pn_vec){area.x + area.width - 8, y},
                row->layer == PN_TRACKS_LAYER ? "K" : pn_ui_format("%d", (int)row->layer + 1).text);
    }
}

// Lists only what is shown, in rows that are filled from the left.
void pn_draw_legend_strip(pn_overlay *overlay, const pn_view *view, pn_rect area)
{
    pn_overlay_box(overlay, (pn_rect){area.x, area.y, area.width, 1}, 0, pn_opaque(PN_HAIRLINE));
    entries list = entries_for(view);
    pn_text_style style = {.size = 12, .colour = PN_TEXT};
    pn_vec at = {area.x + STRIP_GAP, area.y + 5 + PN_LEGEND_ROW / 2.0};
    for (size_t i = 0; i < list.count; i++) {
        const entry *row = &list.items[i];
        if (!is_shown(row, view))
            continue;
        double width = 28 + pn_overlay_measure(overlay, style, row->text);
        if (at.x + width > area.x + area.width)
            at = (pn_vec){area.x + STRIP_GAP, at.y + PN_LEGEND_ROW};
        if (at.y > area.y + area.height)
            break;
        draw_symbol(overlay, row, (pn_vec){at.x + 11, at.y});
        pn_overlay_text(overlay, (pn_vec){at.x + 28, at.y}, style, row->text);
        at.x += width + STRIP_GAP;
    }
}
