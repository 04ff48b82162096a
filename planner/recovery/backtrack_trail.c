#include "planner/recovery/backtrack_trail.h"

// Robot radii. A line strays no further than this from the path: less than any leg's margin.
static const double STRAY = 0.005;

static void add(pn_backtrack_trail *trail, pn_vec point)
{
    trail->exhausted |= !PN_PUSH(trail->points, point);
    trail->length = trail->turn = 0;
}

void pn_backtrack_start(pn_backtrack_trail *trail, const pn_motion *motion)
{
    trail->points.count = 0;
    trail->last = *motion;
    add(trail, motion->pose.at);
}

// A point within the clearance can be reached directly, so all after it may go. This keeps the
// trail free of loops, and so no longer than the area allows.
static void cut_loop(pn_backtrack_trail *trail, pn_vec at, double clearance)
{
    for (size_t i = 0; i + 1 < trail->points.count; i++) {
        pn_vec offset = pn_sub(trail->points.items[i], at);
        if (pn_dot(offset, offset) < clearance * clearance) {
            trail->points.count = i + 1;
            return;
        }
    }
}

void pn_backtrack_record(pn_backtrack_trail *trail, const pn_motion *motion, double radius,
                         double clearance)
{
    pn_pose from = trail->last.pose;
    double length = motion->odometer - trail->last.odometer;
    double turn = pn_wrap(motion->pose.heading - from.heading);
    trail->last = *motion;
    if (trail->length > 0 &&
        (trail->length + length) * (trail->turn + fabs(turn)) / 4 > STRAY * radius) {
        cut_loop(trail, from.at, pn_max(clearance - length, 0));
        add(trail, from.at);
    }
    // One step of a fast turn may itself bulge too far. It is as good as a circle's arc.
    int parts = (int)ceil(sqrt(length * fabs(turn) / (8 * STRAY * radius)));
    for (int i = 1; i < parts; i++) {
        double turned = turn * i / parts;
        add(trail, pn_step(from.at, pn_direction(from.heading + turned / 2),
                           2 * sin(turned / 2) * length / turn));
    }
    trail->length += length;
    trail->turn += trail->length > 0 ? fabs(turn) : 0;
}

bool pn_backtrack_next(pn_backtrack_trail *trail, double near, pn_vec *point)
{
    pn_vec at = trail->last.pose.at;
    size_t count = trail->points.count;
    while (count > 0 && pn_distance(trail->points.items[count - 1], at) <= near)
        count--;
    if (count == 0)
        return false;
    trail->points.count = count;
    trail->length = trail->turn = 0;
    *point = trail->points.items[count - 1];
    return true;
}
