#include "src/logs/plot/outlines.h"

#include "src/logs/number_format.h"

// Pixels.
static const double MIN_REACH = 3;
static const double MIN_INTERVAL = 45;
static const double MIN_CUSP_GAP = 4; // nearer outlines would hide each other

// The least interval, as a multiple of the footprint's length.
static const double INTERVAL = 2.2;

enum {
    MAX_INTERVALS = 40 // more outlines would hide a long path
};

bool pn_shows_outlines(const pn_canvas *canvas, const pn_body *body, const pn_trail *trail)
{
    return trail->points.count > 0 && (!pn_turns_freely(body) || trail->has_reversed) &&
           body->footprint.reach * canvas->scale >= MIN_REACH;
}

static void draw_outline(const pn_canvas *canvas, const pn_footprint *footprint,
                         const pn_trail_point *point, bool is_bold)
{
    pn_placed placed = pn_place(footprint, (pn_pose){point->at, point->heading});
    pn_begin_outline_path(canvas, is_bold);
    for (size_t i = 0; i < footprint->count; i++)
        pn_draw_step(canvas, i ? 'L' : 'M',
                     pn_canvas_locate(canvas, pn_to_world(&placed, footprint->corners[i])));
    if (footprint->count == 0) {
        double r = footprint->reach * canvas->scale;
        pn_draw_step(canvas, 'M', pn_sub(pn_canvas_locate(canvas, point->at), (pn_vec){r, 0}));
        pn_print(canvas->stream, "a%.2f %.2f 0 0 0 %.2f 0a%.2f %.2f 0 0 0 %.2f 0", r, r, 2 * r, r,
                 r, -2 * r);
    }
    fputs("z\"/>\n", canvas->stream);
}

static double length_between(const pn_trail_point *first, const pn_trail_point *last)
{
    double length = 0;
    for (; first < last; first++)
        length += pn_distance(first[0].at, first[1].at);
    return length;
}

// Divides a stretch into equal intervals, so that no outline crowds those at its ends.
static void draw_between(const pn_canvas *canvas, const pn_footprint *footprint,
                         const pn_trail_point *first, const pn_trail_point *last, double interval)
{
    double length = length_between(first, last);
    int count = (int)(length / interval);
    double along = 0;
    for (int drawn = 1; drawn < count && first < last; first++) {
        along += pn_distance(first[0].at, first[1].at);
        if (along >= length * drawn / count) {
            draw_outline(canvas, footprint, first + 1, false);
            drawn++;
        }
    }
}

void pn_draw_outlines(const pn_canvas *canvas, const pn_body *body, const pn_trail *trail)
{
    if (!pn_shows_outlines(canvas, body, trail))
        return;
    const pn_footprint *footprint = &body->footprint;
    const pn_trail_point *first = trail->points.items;
    const pn_trail_point *last = first + trail->points.count - 1;
    double interval = pn_max(
        pn_max(INTERVAL * pn_box_longer_side(footprint->bounds), MIN_INTERVAL / canvas->scale),
        length_between(first, last) / MAX_INTERVALS);
    const pn_trail_point *drawn = first;
    for (const pn_trail_point *point = first + 1; point < last; point++)
        if (point->is_reverse != point[-1].is_reverse &&
            pn_distance(point->at, drawn->at) * canvas->scale >= MIN_CUSP_GAP) {
            draw_between(canvas, footprint, drawn, point, interval);
            draw_outline(canvas, footprint, point, false);
            drawn = point;
        }
    draw_between(canvas, footprint, drawn, last, interval);
    draw_outline(canvas, footprint, first, true);
    draw_outline(canvas, footprint, last, true);
}
