#include "planner/local/safety.h"

// Robot radii. The leg is proved at points a step apart, each with the margin to spare. Between two
// of them the rim can come nearer by step^2 / 8 * (1 / radius + curvature), which is less than the
// margin for any leg that the planner makes.
static const double MARGIN = 0.04;
static const double STEP = 0.25;
// However tight the spot, steps are no shorter than this share of the usual.
static const double FINEST_STEP = 0.02;
// Standard deviations of noise by which a wall may stand inside cells that were taken for free.
static const double EROSION = 0.6;
// Robot radii. A leg that is proved for less than this is not worth starting.
static const double LEAST_START = 0.125;

// How far the sensors reach beyond what the robot needs to stand in.
static double sight(const pn_perception *senses)
{
    return pn_max(senses->range - senses->radius * (1 + MARGIN),
                  senses->radius * STEP * FINEST_STEP);
}

// How much room the walk's point has beyond `needed`: negative if it is not proved to have that.
static double spare_room(const pn_perception *senses, const pn_walk *walk, double needed)
{
    double spare = pn_free_space_depth(&senses->free_space, walk->at) - needed;
    if (spare >= 0)
        return spare;
    spare = pn_free_space_depth(&senses->turn_free_space, walk->at) - needed;
    if (spare >= 0)
        return spare;
    // The robot has already been where the back of its disc will be. Its flanks must be proved some
    // way back, since on the outside of a turn they move by more than a step.
    pn_vec facing = pn_direction(walk->heading);
    bool is_proved =
        (senses->free_space.least_reach == 0 &&
         pn_free_space_covers_front(&senses->free_space, (pn_disc){walk->at, needed}, facing)) ||
        (!senses->is_specular &&
         pn_map_front_is_free(&senses->map, (pn_disc){walk->at, needed + EROSION * senses->noise},
                              facing));
    return is_proved ? 0 : -1;
}

double pn_proved_length(const pn_perception *senses, const pn_planner_config *brief,
                        const pn_leg *leg, pn_pose pose, double wanted)
{
    // A robot that stands inside the margin may move, as long as it gets no nearer.
    double radius = senses->radius;
    double tightness =
        senses->noise > 0 ? 1 : pn_clamp((senses->nearest - radius) / (MARGIN * radius), 0, 1);
    double needed = radius * (1 + tightness * MARGIN);
    double step = pn_min(radius * STEP * pn_max(tightness, FINEST_STEP), sight(senses) / 2);

    pn_walk walk = pn_walk_from(leg, pose);
    double spare =
        senses->free_space.least_reach - pn_distance(pose.at, senses->free_space.centre) - needed;
    while (walk.length + pn_max(spare, 0) < wanted) {
        double proved = walk.length + pn_max(spare, 0);
        if (!pn_walk_on(&walk, leg, pn_max(spare, step), pn_resting_range(brief)))
            return INFINITY;
        spare = spare_room(senses, &walk, needed);
        if (spare < 0)
            return proved;
    }
    return walk.length + pn_max(spare, 0);
}

static bool can_stop_on(const pn_perception *senses, const pn_planner_config *brief,
                        const pn_leg *leg, double speed)
{
    double wanted = pn_max(pn_braking_distance(&brief->body, speed),
                           pn_min(LEAST_START * senses->radius, sight(senses) / 4));
    return pn_proved_length(senses, brief, leg, leg->start, wanted) >= wanted;
}

bool pn_can_begin(const pn_perception *senses, const pn_planner_config *brief, const pn_leg *leg,
                  double speed)
{
    if (leg->kind == PN_SPIN) {
        // Sensors that leave gaps may see the way only once the robot has turned to it.
        pn_leg onward = pn_guided_leg(pn_leg_at_turn(leg, leg->turn), leg->target, 2);
        return speed == 0 && (senses->gap > senses->beam || can_stop_on(senses, brief, &onward, 0));
    }
    if (fabs(pn_leg_curvature(leg, leg->start)) * speed > brief->body.max_turn_rate)
        return false;
    double room = leg->range - pn_resting_range(brief);
    if (leg->kind == PN_GUIDED && room < pn_braking_distance(&brief->body, speed))
        return false;
    return can_stop_on(senses, brief, leg, speed);
}
