#include "src/collision/dynamic_collision.h"

// Metres. The least gap is found to within this, and is never above the true one.
static const double GAP_TOLERANCE = 1e-5;

// Seconds. A stretch between two waypoints is followed for at least this long, so that rounding
// cannot stall the search.
static const double SHORTEST_STRETCH = 1e-6;

static pn_motion robot_motion_at(const pn_moving_body *body, double time)
{
    const pn_timed_segment *timed = body->timed;
    if (time <= timed->start || time >= timed->end)
        return pn_motion_at(body->flow, timed, time);
    size_t slots = PN_COUNT(body->cache->entries);
    double share = (time - timed->start) / (timed->end - timed->start);
    struct pn_cached_motion *entry = &body->cache->entries[(size_t)(share * 4096 + 0.5) % slots];
    if (entry->start != timed->start || entry->time != time)
        *entry =
            (struct pn_cached_motion){timed->start, time, pn_motion_at(body->flow, timed, time)};
    return entry->motion;
}

// On a straight stretch of a path, the place alone gives an exact sweep.
static pn_motion motion_at(const pn_moving_body *body, double time)
{
    return body->path ? (pn_motion){.pose.at = pn_waypoint_motion_at(body->path, time).at}
                      : robot_motion_at(body, time);
}

typedef struct search {
    pn_dynamic_collision *collision;
    pn_motion robot, other; // at the end of the last interval that was clear
} search;

// The change of velocity in the body's frame, turned by the first heading.
static pn_vec even_change(const pn_motion *from, const pn_motion *to)
{
    return pn_rotate(pn_sub(pn_body_velocity(to), pn_body_velocity(from)),
                     pn_direction(pn_body_pose(from).heading));
}

// The most by which turning varies the velocity beyond that.
static double variation_by_turning(const pn_motion *from, const pn_motion *to)
{
    pn_vec first = pn_body_velocity(from);
    pn_vec last = pn_body_velocity(to);
    return pn_max(to->turned - from->turned, 0) *
           (pn_max(pn_length(first), pn_length(last)) + pn_distance(first, last));
}

// How far one origin may stray from its chord, as seen from the other. An even change of velocity
// bends the way half as much as the worst one does, and cancels if both bodies have the same.
static double relative_stray(const search *self, const pn_motion *robot, const pn_motion *other,
                             double duration)
{
    return (pn_distance(even_change(&self->robot, robot), even_change(&self->other, other)) / 2 +
            variation_by_turning(&self->robot, robot) + variation_by_turning(&self->other, other)) *
           duration / 4;
}

// At the share s of an interval, the bodies stray from their chords by at most 4 s (1 - s) times
// the error. The distance between the chords of two discs is convex in s. So if it falls towards
// one end by more than four times the error, the discs are nearest at that end.
static bool are_nearest_at_an_end(const pn_sweep *a, const pn_sweep *b, double error)
{
    pn_vec first = pn_sub(a->start.at, b->start.at);
    pn_vec shift = pn_sub(a->shift, b->shift);
    pn_vec last = pn_add(first, shift);
    return a->start.footprint->count == 0 && b->start.footprint->count == 0 &&
           (-pn_dot(last, shift) > 4 * error * pn_length(last) ||
            pn_dot(first, shift) > 4 * error * pn_length(first));
}

static bool sweeps_are_clear(void *context, double from, double to)
{
    search *self = context;
    pn_dynamic_collision *collision = self->collision;
    const pn_footprint *own = collision->robot.footprint;
    const pn_footprint *others = collision->other.footprint;
    pn_motion robot = motion_at(&collision->robot, to);
    pn_motion other = motion_at(&collision->other, to);
    // As they close in, the end is the nearest, and knowing that clears most of what comes before.
    pn_placed ends[] = {pn_place(own, pn_body_pose(&robot)),
                        pn_place(others, pn_body_pose(&other))};
    collision->least = pn_min(collision->least, pn_swept_gap(&ends[0], (pn_vec){0, 0}, &ends[1]));
    pn_sweep a = pn_sweep_between(own, &self->robot, &robot, to - from);
    pn_sweep b = pn_sweep_between(others, &self->other, &other, to - from);
    double error = a.swing + b.swing +
                   pn_min(a.stray + b.stray, relative_stray(self, &robot, &other, to - from));
    error = are_nearest_at_an_end(&a, &b, error) ? 0 : error;
    double gap = pn_sweep_gap(&a, &b) - error;
    if (gap <= 0 || (gap < collision->least && error > GAP_TOLERANCE / 2))
        return false;
    collision->least = pn_min(collision->least, gap);
    self->robot = robot;
    self->other = other;
    return true;
}

// A path's velocity jumps at its waypoints, so each stretch is followed apart.
double pn_dynamic_collision_follow(pn_dynamic_collision *collision, double from, double to)
{
    const pn_waypoint_motion *path = collision->other.path;
    search self = {collision, motion_at(&collision->robot, from),
                   motion_at(&collision->other, from)};
    do {
        double turn = path ? pn_waypoint_motion_at(path, from).until : INFINITY;
        double end = pn_min(pn_max(turn, from + SHORTEST_STRETCH), to);
        double time = pn_first_contact(from, end, sweeps_are_clear, &self);
        if (isfinite(time))
            return time;
        from = end;
    } while (from < to);
    return INFINITY;
}
