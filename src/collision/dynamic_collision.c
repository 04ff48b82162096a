// Between two instants their offset strays from a straight line by at most its acceleration times
// an eighth of the time squared.
#include "src/collision/dynamic_collision.h"

#include "base/shapes.h"

// Metres. The least gap is found to within this, and is never above the true one.
static const double GAP_TOLERANCE = 1e-5;

// Seconds. A stretch between two waypoints is followed for at least this long, so that rounding
// cannot stall the search.
static const double SHORTEST_STRETCH = 1e-6;

static pn_vec place_at(const pn_moving_body *body, double time)
{
    return body->path ? pn_waypoint_motion_at(body->path, time).at
                      : pn_motion_at(body->flow, body->timed, time).pose.at;
}

static pn_vec offset_at(const pn_dynamic_collision *collision, double time)
{
    return pn_sub(place_at(&collision->other, time), place_at(&collision->robot, time));
}

static double greatest_accel(const pn_moving_body *body, double time)
{
    if (body->path || time >= body->timed->end)
        return 0;
    const pn_segment *segment = &body->timed->segment;
    return fabs(segment->drive.accel) +
           pn_max(segment->from.speed, segment->to.speed) * body->body->max_turn_rate;
}

typedef struct sweep {
    pn_dynamic_collision *collision;
    pn_vec from; // the offset at the end of the last interval that was clear
} sweep;

static bool line_is_clear(void *context, double from, double to)
{
    sweep *self = context;
    pn_dynamic_collision *collision = self->collision;
    pn_vec end = offset_at(collision, to);
    // As they close in, the end is the nearest, and knowing that clears most of what comes before.
    collision->least = pn_clamp(pn_length(end) - collision->reach, 0, collision->least);
    double accel =
        greatest_accel(&collision->robot, from) + greatest_accel(&collision->other, from);
    double stray = accel * (to - from) * (to - from) / 8;
    double gap = pn_segment_distance(self->from, end, (pn_vec){0, 0}) - collision->reach - stray;
    if (gap <= 0 || (gap < collision->least && stray > GAP_TOLERANCE / 2))
        return false;
    collision->least = pn_min(collision->least, gap);
    self->from = end;
    return true;
}

// A path's velocity jumps at its waypoints, so each stretch is followed apart.
double pn_dynamic_collision_follow(pn_dynamic_collision *collision, double from, double to)
{
    const pn_waypoint_motion *path = collision->other.path;
    sweep self = {collision, offset_at(collision, from)};
    do {
        double turn = path ? pn_waypoint_motion_at(path, from).until : INFINITY;
        double end = pn_min(pn_max(turn, from + SHORTEST_STRETCH), to);
        double time = pn_first_contact(from, end, line_is_clear, &self);
        if (isfinite(time))
            return time;
        from = end;
    } while (from < to);
    return INFINITY;
}
