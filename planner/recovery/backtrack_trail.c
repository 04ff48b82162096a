#include "planner/recovery/backtrack_trail.h"

// Robot radii. A line strays no further than this from the path: less than any leg's margin.
static const double STRAY = 0.005;

static void add(pn_backtrack_trail *crumbs, pn_vec point)
{
    crumbs->exhausted |= !PN_PUSH(crumbs->points, point);
    crumbs->length = crumbs->turn = 0;
}

void pn_backtrack_start(pn_backtrack_trail *crumbs, const pn_motion *motion)
{
    crumbs->points.count = 0;
    crumbs->last = *motion;
    add(crumbs, motion->pose.at);
}

// A crumb within the clearance can be reached directly, so all after it may go. This keeps the
// trail free of loops, and so no longer than the area allows.
static void cut_loop(pn_backtrack_trail *crumbs, pn_vec at, double clearance)
{
    for (size_t i = 0; i + 1 < crumbs->points.count; i++) {
        pn_vec offset = pn_sub(crumbs->points.items[i], at);
        if (pn_dot(offset, offset) < clearance * clearance) {
            crumbs->points.count = i + 1;
            return;
        }
    }
}

void pn_backtrack_record(pn_backtrack_trail *crumbs, const pn_motion *motion, double radius,
                         double clearance)
{
    pn_pose from = crumbs->last.pose;
    double length = motion->odometer - crumbs->last.odometer;
    double turn = pn_wrap(motion->pose.heading - from.heading);
    crumbs->last = *motion;
    if (crumbs->length > 0 &&
        (crumbs->length + length) * (crumbs->turn + fabs(turn)) / 4 > STRAY * radius) {
        cut_loop(crumbs, from.at, pn_max(clearance - length, 0));
        add(crumbs, from.at);
    }
    // One step of a fast turn may itself bulge too far. It is as good as a circle's arc.
    int parts = (int)ceil(sqrt(length * fabs(turn) / (8 * STRAY * radius)));
    for (int i = 1; i < parts; i++) {
        double turned = turn * i / parts;
        add(crumbs, pn_step(from.at, pn_direction(from.heading + turned / 2),
                            2 * sin(turned / 2) * length / turn));
    }
    crumbs->length += length;
    crumbs->turn += crumbs->length > 0 ? fabs(turn) : 0;
}

bool pn_backtrack_next(pn_backtrack_trail *crumbs, double near, pn_vec *point)
{
    pn_vec at = crumbs->last.pose.at;
    size_t count = crumbs->points.count;
    while (count > 0 && pn_distance(crumbs->points.items[count - 1], at) <= near)
        count--;
    if (count == 0)
        return false;
    crumbs->points.count = count;
    crumbs->length = crumbs->turn = 0;
    *point = crumbs->points.items[count - 1];
    return true;
}
