#include "src/viewer/scene/pen.h"

// Points. Shorter steps make a curve no smoother.
static const double LEAST_STEP = 3;
// Points. Perspective changes a line's width along it, so it is drawn in pieces.
static const double LONGEST_STEP = 120;

void pn_pen_move(pn_pen *pen, pn_vec to)
{
    pen->at = to;
    pen->edge = (pn_vec){0};
    pen->phase = 0;
}

static void stroke(pn_pen *pen, pn_vec to, pn_vec way)
{
    pn_vec from = pen->at;
    pn_vec left = {-way.y * pen->width / 2, way.x * pen->width / 2};
    pn_vec near = pn_scale(left, pn_lens_grain(pen->lens, from));
    pn_vec far = pn_scale(left, pn_lens_grain(pen->lens, to));

    // A gentle bend shares the last stroke's edge; a sharp one gets a round joint.
    if (pn_dot(near, pen->edge) > 0.9 * pn_dot(near, near))
        near = pen->edge;
    else if (pn_dot(pen->edge, pen->edge) > 0)
        pn_pen_disc(pen, from, pn_length(near), 10);
    pn_vec corners[] = {pn_sub(from, near), pn_sub(to, far), pn_add(to, far), pn_add(from, near)};
    pn_mesh_patch(pen->mesh, corners, 4, 0, pen->paint);
    pen->edge = far;
}

void pn_pen_line(pn_pen *pen, pn_vec to)
{
    double left = pn_distance(pen->at, to);
    pn_vec way = pn_scale(pn_sub(to, pen->at), 1 / left);
    while (left > 0) {
        double grain = pn_lens_grain(pen->lens, pen->at);
        bool is_gap = pen->phase >= 1;
        double room = pen->dash > 0 ? ((is_gap ? 2 : 1) - pen->phase) * pen->dash : LONGEST_STEP;
        double length = pn_min(left, room * grain);
        left -= length;
        pn_vec next = pn_step(to, way, -left);
        if (is_gap)
            pen->edge = (pn_vec){0};
        else
            stroke(pen, next, way);
        pen->at = next;
        if (pen->dash > 0)
            pen->phase = left > 0 ? !is_gap : pn_min(pen->phase + length / grain / pen->dash, 2);
    }
}

void pn_pen_follow(pn_pen *pen, pn_vec to)
{
    if (pn_distance(pen->at, to) >= LEAST_STEP * pn_lens_grain(pen->lens, to))
        pn_pen_line(pen, to);
}

void pn_pen_circle(pn_pen *pen, pn_vec centre, double radius)
{
    pn_vec outline[48];
    pn_circle_outline(outline, PN_COUNT(outline), centre, radius);
    pn_pen_move(pen, outline[PN_COUNT(outline) - 1]);
    for (size_t i = 0; i < PN_COUNT(outline); i++)
        pn_pen_line(pen, outline[i]);
}

void pn_pen_disc(const pn_pen *pen, pn_vec centre, double radius, size_t sides)
{
    pn_vec outline[PN_MOST_SIDES];
    pn_circle_outline(outline, sides, centre, radius);
    pn_mesh_patch(pen->mesh, outline, sides, 0, pen->paint);
}
