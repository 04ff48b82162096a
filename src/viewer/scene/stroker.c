#include "src/viewer/scene/stroker.h"

// Points. Shorter steps make a curve no smoother.
static const double MIN_STEP = 3;
// Points. Perspective changes a line's width along it, so it is drawn in pieces.
static const double LONGEST_STEP = 120;

void pn_stroker_move_to(pn_stroker *stroker, pn_vec to)
{
    stroker->at = to;
    stroker->edge = (pn_vec){0};
    stroker->phase = 0;
}

static void stroke(pn_stroker *stroker, pn_vec to, pn_vec direction)
{
    pn_vec from = stroker->at;
    pn_vec left = {-direction.y * stroker->width / 2, direction.x * stroker->width / 2};
    pn_vec near = pn_scale(left, pn_metres_per_point(stroker->projection, from));
    pn_vec far = pn_scale(left, pn_metres_per_point(stroker->projection, to));

    // A shallow bend shares the last stroke's edge. A sharp one gets a round join.
    if (pn_dot(near, stroker->edge) > 0.9 * pn_dot(near, near))
        near = stroker->edge;
    else if (pn_dot(stroker->edge, stroker->edge) > 0)
        pn_stroker_disc(stroker, from, pn_length(near), 10);
    pn_vec corners[] = {pn_sub(from, near), pn_sub(to, far), pn_add(to, far), pn_add(from, near)};
    pn_mesh_flat_face(stroker->mesh, corners, 4, 0, stroker->rgba);
    stroker->edge = far;
}

void pn_stroker_line_to(pn_stroker *stroker, pn_vec to)
{
    double left = pn_distance(stroker->at, to);
    pn_vec direction = pn_scale(pn_sub(to, stroker->at), 1 / left);
    while (left > 0) {
        double metres_per_point = pn_metres_per_point(stroker->projection, stroker->at);
        bool is_gap = stroker->phase >= 1;
        double room =
            stroker->dash > 0 ? ((is_gap ? 2 : 1) - stroker->phase) * stroker->dash : LONGEST_STEP;
        double length = pn_min(left, room * metres_per_point);
        left -= length;
        pn_vec next = pn_step(to, direction, -left);
        if (is_gap)
            stroker->edge = (pn_vec){0};
        else
            stroke(stroker, next, direction);
        stroker->at = next;
        if (stroker->dash > 0)
            stroker->phase =
                left > 0 ? !is_gap
                         : pn_min(stroker->phase + length / metres_per_point / stroker->dash, 2);
    }
}

void pn_stroker_curve_point(pn_stroker *stroker, pn_vec to)
{
    if (pn_distance(stroker->at, to) >= MIN_STEP * pn_metres_per_point(stroker->projection, to))
        pn_stroker_line_to(stroker, to);
}

void pn_stroker_circle(pn_stroker *stroker, pn_vec centre, double radius)
{
    pn_vec outline[48];
    pn_circle_outline(outline, PN_COUNT(outline), centre, radius);
    pn_stroker_move_to(stroker, outline[PN_COUNT(outline) - 1]);
    for (size_t i = 0; i < PN_COUNT(outline); i++)
        pn_stroker_line_to(stroker, outline[i]);
}

void pn_stroker_disc(const pn_stroker *stroker, pn_vec centre, double radius, size_t sides)
{
    pn_vec outline[PN_MAX_SIDES];
    pn_circle_outline(outline, sides, centre, radius);
    pn_mesh_flat_face(stroker->mesh, outline, sides, 0, stroker->rgba);
}
