#include "planner/local/safety.h"

#include "planner/local/footprint_safety.h"
#include "planner/local/safety_margins.h"
#include "planner/local/traffic_safety.h"

// Lengths are in robot radii.

// The curve is checked at points a step apart, each with the margin to spare. Between two of them
// the rim can come nearer by step^2 / 8 * (1 / radius + curvature), which is less than the margin.
static const double MARGIN = PN_SAFETY_MARGIN;
static const double STEP = 0.25;

// However tight the spot, steps are no shorter than this share of the usual.
static const double FINEST_STEP = 0.02;

// A leg needs this much room to start. With an eighth of it left the robot stops creeping on.
// A polygon needs less, because a cone shows very little beyond a corner that is near a wall.
static const double LEAST_START = 0.125, LEAST_POLYGON_START = 0.03;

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
    pn_disc eroded = {pose.at, needed + PN_EROSION * perception->noise};
    bool is_free =
        (perception->free_space.least_reach == 0 &&
         pn_free_space_covers_front(&perception->free_space, (pn_disc){pose.at, needed}, facing)) ||
        (!perception->is_specular && pn_map_front_is_free(&perception->map, eroded, facing));
    return is_free ? 0 : -1;
}

double pn_free_length(const pn_situation *in, const pn_manoeuvre *manoeuvre,
                      const pn_motion *motion, double wanted)
{
    const pn_perception *perception = in->perception;
    if (perception->local_grid)
        return pn_footprint_free_length(in, manoeuvre, motion, wanted).extent;
    // A robot that stands inside the margin may move, as long as it gets no nearer.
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

static double least_start(const pn_situation *in)
{
    return pn_radii(in, in->config->body.footprint.count > 0 ? LEAST_POLYGON_START : LEAST_START);
}

static double least_turn(const pn_situation *in)
{
    return least_start(in) / in->config->body.footprint.reach;
}

bool pn_can_start(const pn_situation *in, const pn_manoeuvre *manoeuvre)
{
    const pn_perception *perception = in->perception;
    const pn_body *body = &in->config->body;
    pn_motion start = {.pose = in->now.motion.pose, .speed = in->now.motion.speed};
    if (manoeuvre->smoothing.kind == PN_SPIN) {
        double turn = manoeuvre->smoothing.turn;
        double wanted = pn_min(fabs(turn), least_turn(in));
        if (start.speed > 0 || pn_footprint_free_turn(in, copysign(wanted, turn)).extent < wanted)
            return false;
        // Sensors with wide gaps may see the way only once the robot has turned to it.
        if (pn_min(perception->gap, fabs(turn)) > perception->beam ||
            (body->footprint.count > 0 && fabs(turn) > wanted))
            return true;
    }
    pn_curve_bounds bounds = pn_curve_bounds_of(manoeuvre, &start, pn_least_range(in));
    if (start.speed > pn_curve_speed(body, bounds) * (1 + 1e-12))
        return false;
    double stopping = pn_stopping_distance(body, bounds, start.speed);
    double wanted = pn_max(stopping, pn_min(least_start(in), sight(perception) / 4));
    return pn_distance_left(manoeuvre, &start) - pn_least_range(in) >= stopping &&
           (start.speed > 0 ||
            pn_traffic_distance(in, start.pose.heading + (manoeuvre->smoothing.kind == PN_SPIN
                                                              ? manoeuvre->smoothing.turn
                                                              : 0)) >= wanted / 2) &&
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
    if (!pn_free_space_lasts(in->perception))
        safety->free_until = 0;
    if (safety->free_until < motion->odometer + wanted)
        safety->free_until =
            pn_max(safety->free_until,
                   motion->odometer + pn_free_length(in, in->now.manoeuvre, motion, wanted));
    double room = pn_min(safety->free_until - motion->odometer,
                         pn_traffic_distance(in, motion->pose.heading));
    return room < pn_min(least_start(in) / 8, wanted / 2) ? 0 : room;
}

double pn_safe_turn(pn_safety *safety, const pn_situation *in)
{
    const pn_body *body = &in->config->body;
    const pn_motion *motion = &in->now.motion;
    const pn_leg *spin = &in->now.manoeuvre->smoothing;
    double period = in->config->period;
    double rate = pn_min(fabs(motion->spin_rate) + body->max_turn_accel * period, spin->turn_rate);
    double left = fabs(spin->turn) - fabs(motion->progress);
    double wanted = pn_min(rate * rate / (2 * body->max_turn_accel) + rate * period, left);
    if (!pn_free_space_lasts(in->perception))
        safety->free_until = 0;
    if (safety->free_until < motion->turned + wanted)
        safety->free_until = pn_max(
            safety->free_until,
            motion->turned + pn_footprint_free_turn(in, copysign(wanted, spin->turn)).extent);
    double room = safety->free_until - motion->turned;
    return room < pn_min(least_turn(in) / 8, wanted / 2) ? 0 : room;
}
