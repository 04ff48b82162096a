#include "planner/local/safety.h"

// Lengths are in robot radii.

// The curve is checked at points a step apart, each with the margin to spare. Between two of them
// the rim can come nearer by step^2 / 8 * (1 / radius + curvature), which is less than the margin.
static const double MARGIN = 0.04;
static const double STEP = 0.25;

// However tight the spot, steps are no shorter than this share of the usual.
static const double FINEST_STEP = 0.02;

// Standard deviations of noise by which a wall may stand inside cells that were taken for free.
static const double EROSION = 0.6;

// A leg needs this much room to start. With an eighth of it left the robot stops creeping on.
static const double LEAST_START = 0.125;

// What the robot leaves between itself and anything that moves, when both have stopped.
static const double LAST_GAP = 0.2;

// The share of the traffic's speed at which a stationary track may set off.
static const double SETTING_OFF = 0.3;

// An echo that seems to be of a wall may be of a robot that stands. It counts within the angle from
// the heading that has this cosine, and at half the traffic's speed, since that robot brakes too.
static const double AHEAD = 0.9;

// How far the sensors reach beyond what the robot needs to stand in.
static double sight(const pn_perception *perception)
{
    return pn_max(perception->range - perception->radius * (1 + MARGIN),
                  perception->radius * STEP * FINEST_STEP);
}

// How much free room there is around the pose beyond `needed`: negative if there is not that much.
static double spare_room(const pn_perception *perception, pn_pose pose, double needed)
{
    double spare = pn_free_space_depth(&perception->free_space, pose.at) - needed;
    if (spare >= 0)
        return spare;
    spare = pn_free_space_depth(&perception->turn_free_space, pose.at) - needed;
    if (spare >= 0)
        return spare;
    // The robot has already been where the back of its disc will be. Its sides must be free some
    // way back, since on the outside of a turn they move by more than a step.
    pn_vec facing = pn_direction(pose.heading);
    pn_disc eroded = {pose.at, needed + EROSION * perception->noise};
    bool is_free =
        (perception->free_space.least_reach == 0 &&
         pn_free_space_covers_front(&perception->free_space, (pn_disc){pose.at, needed}, facing)) ||
        (!perception->is_specular && pn_map_front_is_free(&perception->map, eroded, facing));
    return is_free ? 0 : -1;
}

double pn_free_length(const pn_situation *in, const pn_manoeuvre *manoeuvre,
                      const pn_motion *motion, double wanted)
{
    // A robot that stands inside the margin may move, as long as it gets no nearer.
    const pn_perception *perception = in->perception;
    const pn_free_space *seen = &perception->free_space;
    double radius = perception->radius;
    double tightness = perception->noise > 0
                           ? 1
                           : pn_clamp((perception->nearest - radius) / (MARGIN * radius), 0, 1);
    double needed = radius * (1 + tightness * MARGIN);
    double step = pn_min(radius * STEP * pn_max(tightness, FINEST_STEP), sight(perception) / 2);

    double spare = seen->least_reach - pn_distance(motion->pose.at, seen->centre) - needed;
    if (spare >= wanted)
        return spare;
    pn_walk walk = pn_walk_from(manoeuvre, motion);
    while (walk.length + pn_max(spare, 0) < wanted) {
        double length = walk.length + pn_max(spare, 0);
        if (!pn_walk_on(&walk, manoeuvre, pn_max(spare, step), pn_least_range(in)))
            return INFINITY;
        spare = spare_room(perception, walk.pose, needed);
        if (spare < 0)
            return length;
    }
    return walk.length + pn_max(spare, 0);
}

bool pn_can_start(const pn_situation *in, const pn_manoeuvre *manoeuvre)
{
    const pn_perception *perception = in->perception;
    const pn_body *body = &in->config->body;
    pn_motion start = {.pose = in->now.motion.pose, .speed = in->now.motion.speed};
    if (manoeuvre->smoothing.kind == PN_SPIN) {
        if (start.speed > 0)
            return false;
        // Sensors with wide gaps may see the way only once the robot has turned to it.
        if (pn_min(perception->gap, fabs(manoeuvre->smoothing.turn)) > perception->beam)
            return true;
    }
    pn_curve_bounds bounds = pn_curve_bounds_of(manoeuvre, &start, pn_least_range(in));
    if (start.speed > pn_curve_speed(body, bounds) * (1 + 1e-12))
        return false;
    double stopping = pn_stopping_distance(body, bounds, start.speed);
    double wanted = pn_max(stopping, pn_min(pn_radii(in, LEAST_START), sight(perception) / 4));
    return pn_distance_left(manoeuvre, &start) - pn_least_range(in) >= stopping &&
           pn_free_length(in, manoeuvre, &start, wanted) >= wanted;
}

double pn_safe_distance(pn_safety *safety, const pn_situation *in)
{
    const pn_body *body = &in->config->body;
    const pn_motion *motion = &in->now.motion;
    pn_curve_bounds bounds = pn_curve_bounds_of(in->now.manoeuvre, motion, pn_least_range(in));
    double period = in->config->period;
    double speed = pn_min(motion->speed + body->max_accel * period, pn_curve_speed(body, bounds));
    double wanted = pn_stopping_distance(body, bounds, speed) + speed * period;
    // What was once free stays so, unless things move or a specular reflection has misled.
    if (pn_has_traffic(in->perception) || in->perception->is_specular)
        safety->free_until = 0;
    if (safety->free_until < motion->odometer + wanted)
        safety->free_until =
            pn_max(safety->free_until,
                   motion->odometer + pn_free_length(in, in->now.manoeuvre, motion, wanted));
    double room = safety->free_until - motion->odometer;
    return room < pn_min(pn_radii(in, LEAST_START / 8), wanted / 2) ? 0 : room;
}

// Solves  closing * (v T + v^2 / 2a) + traffic * (T + v / a) = gap  for v.
static double speed_to_stop_first(double gap, double closing, double traffic, double accel,
                                  double delay)
{
    double linear = closing * delay + traffic / accel;
    double room = pn_max(gap - traffic * delay, 0);
    return 2 * room / (linear + sqrt(linear * linear + 2 * closing * room / accel));
}

static double limit_for_echo(const pn_situation *in, const pn_scan *scan, const pn_beam *beam,
                             bool is_dynamic, double delay, double braking)
{
    const pn_body *body = &in->config->body;
    const pn_tracks *tracks = &in->perception->tracks;
    double closing = cos(pn_max(fabs(pn_wrap(beam->angle)) - scan->width / 2, 0));
    // A robot that is avoiding something must not stop for it until it is straight ahead.
    if (closing <= (is_dynamic && in->served != PN_OBSTACLE ? 0 : AHEAD))
        return INFINITY;
    double share = !is_dynamic ? 0.5 : pn_echo_is_stationary(tracks, scan, beam) ? SETTING_OFF : 1;
    double speed = share * tracks->top_speed;
    // The robot may drive right up to what seems to be a wall, only slowly.
    double kept = is_dynamic ? LAST_GAP * body->radius + scan->noise : -speed * delay;
    return speed_to_stop_first(beam->reading - body->radius - kept, closing, speed, braking, delay);
}

// Something may be coming from just beyond the range of a beam that has no return.
double pn_traffic_speed_limit(const pn_situation *in)
{
    const pn_perception *perception = in->perception;
    const pn_body *body = &in->config->body;
    if (!pn_has_traffic(perception))
        return INFINITY;
    const pn_motion *motion = &in->now.motion;
    double braking = pn_accel_limit(
        body, pn_curve_bounds_of(in->now.manoeuvre, motion, pn_least_range(in)), motion->speed);
    double limit = INFINITY;
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        const pn_scan *scan = perception->filters[sensor].scan;
        double delay = in->config->period + in->now.time - scan->time;
        double harmless =
            2 * body->radius + pn_stopping_gap(body, perception->tracks.top_speed, delay);
        for (int i = 0; i < scan->count; i++) {
            const pn_beam *beam = &scan->beams[i];
            bool is_dynamic = perception->is_dynamic[sensor][i] || beam->reading == scan->range;
            if (beam->reading < harmless)
                limit = pn_min(limit, limit_for_echo(in, scan, beam, is_dynamic, delay, braking));
        }
    }
    return limit;
}
