// Between two instants their offset strays from a straight line by at most its acceleration times
// an eighth of the time squared. So the interval is halved until that line settles the matter.
#include "src/coordinator/dynamic_collision.h"

// Metres. The least gap is found to within this, and is never above the true one.
static const double GAP_TOLERANCE = 1e-5;

enum {
    MAX_HALVINGS = 48
};

typedef struct instant {
    double time;
    pn_vec offset;
} instant;

static instant instant_at(const pn_dynamic_collision *encounter, double time)
{
    const pn_party *other = &encounter->other;
    pn_vec there = other->robot ? pn_robot_motion_at(other->robot, time).pose.at
                                : pn_waypoint_motion_at(other->path, time).at;
    return (instant){time, pn_sub(there, pn_robot_motion_at(encounter->robot, time).pose.at)};
}

static double greatest_accel(const pn_robot *robot)
{
    if (!robot || !pn_robot_is_running(robot))
        return 0;
    double speed = pn_max(robot->segment.from.speed, robot->segment.to.speed);
    return fabs(robot->segment.drive.accel) + speed * robot->spec->body.max_turn_rate;
}

// Whether they are sure not to touch between the two instants.
static bool line_settles(pn_dynamic_collision *encounter, const instant *from, const instant *to)
{
    double span = to->time - from->time;
    double accel = greatest_accel(encounter->robot) + greatest_accel(encounter->other.robot);
    double stray = accel * span * span / 8;
    double gap =
        pn_segment_distance(from->offset, to->offset, (pn_vec){0, 0}) - encounter->reach - stray;
    if (gap <= 0 || (gap < encounter->least && stray > GAP_TOLERANCE / 2))
        return false;
    encounter->least = pn_min(encounter->least, gap);
    return true;
}

static double follow_smoothly(pn_dynamic_collision *encounter, double start, double end)
{
    instant from = instant_at(encounter, start);
    instant ends[MAX_HALVINGS];
    ends[0] = instant_at(encounter, end);
    // As they close in, the end is the nearest, and knowing that settles most of what comes before.
    encounter->least = pn_clamp(pn_length(ends[0].offset) - encounter->reach, 0, encounter->least);
    for (int depth = 0; depth >= 0;) {
        const instant *to = &ends[depth];
        if (line_settles(encounter, &from, to)) {
            from = ends[depth--];
        } else if (to->time - from.time > PN_SAME_TIME && depth + 1 < MAX_HALVINGS) {
            ends[depth + 1] = instant_at(encounter, (from.time + to->time) / 2);
            depth++;
        } else {
            return to->time;
        }
    }
    return INFINITY;
}

// A path's velocity jumps at its waypoints, so each stretch is followed apart.
double pn_dynamic_collision_follow(pn_dynamic_collision *encounter, double from, double to)
{
    do {
        const pn_waypoint_motion *path = encounter->other.path;
        double turn = path ? pn_waypoint_motion_at(path, from).until : INFINITY;
        double end = pn_min(pn_max(turn, from + 1000 * PN_SAME_TIME), to);
        double time = follow_smoothly(encounter, from, end);
        if (isfinite(time))
            return time;
        from = end;
    } while (from < to);
    return INFINITY;
}
