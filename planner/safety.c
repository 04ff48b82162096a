#include "planner/safety.h"

// Robot radii. The leg is proved at points a step apart, each with the margin to spare. Between two
// of them the rim can come nearer by step^2 / 8 * (1 / radius + curvature), which is less than the
// margin for any leg that the planner makes.
static const double MARGIN = 0.04;
static const double STEP = 0.25;
// However tight the spot, steps are no shorter than this share of the usual.
static const double FINEST_STEP = 0.02;

// How much room the point has beyond `needed`: negative if it is not proved to have that much.
static double spare_room(const pn_perception *senses, pn_vec point, double needed)
{
    double spare = pn_horizon_depth(&senses->horizon, point) - needed;
    if (spare >= 0)
        return spare;
    spare = pn_horizon_depth(&senses->lookout, point) - needed;
    if (spare >= 0)
        return spare;
    return pn_map_proves_disc(&senses->map, point, needed) ? 0 : -1;
}

double pn_proved_length(const pn_perception *senses, const pn_leg *leg, pn_pose pose, double wanted,
                        double least_range)
{
    // A robot that stands inside the margin may move, as long as it gets no nearer.
    double radius = senses->radius;
    double tightness = pn_clamp((senses->nearest - radius) / (MARGIN * radius), 0, 1);
    double needed = radius * (1 + tightness * MARGIN);
    double step = radius * STEP * pn_max(tightness, FINEST_STEP);

    pn_walk walk = pn_walk_from(leg, pose);
    double spare =
        senses->horizon.least_reach - pn_distance(pose.at, senses->horizon.centre) - needed;
    while (walk.length + pn_max(spare, 0) < wanted) {
        double proved = walk.length + pn_max(spare, 0);
        if (!pn_walk_on(&walk, leg, pn_max(spare, step), least_range))
            return INFINITY;
        spare = spare_room(senses, walk.at, needed);
        if (spare < 0)
            return proved;
    }
    return walk.length + pn_max(spare, 0);
}
