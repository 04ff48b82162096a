// The strategy `histogram`: no map, only the latest readings. Each direction gets the distance that
// the robot could go in it, and the intermediate goal lies in the best one that is free.
#include "planner/strategies/plain_leg.h"
#include "planner/strategies/strategy.h"

// Lengths are in robot radii.

// A direction is judged this far, and is free if it is open for the least.
static const double WINDOW = 8;
static const double LEAST_OPEN = 1.5;
// What being open all the way is worth, in radians away from the goal.
static const double OPENNESS = 4;
// The share of the margin by which echoes are enlarged, beyond the robot's radius.
static const double KEPT = 0.12;
// How often the leg is checked, and how far ahead beyond the braking distance.
static const double CHECK_EVERY = 0.5;
static const double CHECK_AHEAD = 2;
// What a radian of turning weighs against a radian away from the goal. Without it the robot would
// swing from one side of an obstacle to the other.
static const double STEADINESS = 0.8;

enum {
    BINS = 72
};

// What the robot needs round its centre: never more than it has now, so that it can get away.
static double enlargement(const pn_planner *planner)
{
    return pn_min(planner->brief.body.radius + KEPT * planner->brief.margin,
                  pn_max(planner->senses->nearest * (1 - 1e-6), planner->brief.body.radius));
}

// Shortens *open to where the robot, going this way from here, would meet an echo at the offset.
static void meet_echo(pn_vec way, pn_vec offset, double needed, double *open)
{
    double along = pn_dot(way, offset);
    double across = pn_cross(way, offset);
    if (along > 0 && fabs(across) < needed)
        *open = pn_min(*open, along - sqrt(needed * needed - across * across));
}

// An echo may have come from anywhere on its arc.
static double open_distance(const pn_planner *planner, pn_vec way, double most)
{
    double needed = enlargement(planner);
    for (int sensor = 0; sensor < PN_SENSORS; sensor++) {
        const pn_scan *scan = planner->senses->filters[sensor].scan;
        pn_vec apex = pn_sub(scan->pose.at, pn_here(planner));
        for (int i = 0; i < scan->count; i++) {
            const pn_beam *beam = &scan->beams[i];
            if (beam->reading == scan->range)
                continue;
            if (pn_cross(beam->right, way) > 0 && pn_cross(way, beam->left) > 0)
                most = pn_min(most, beam->reading - needed);
            meet_echo(way, pn_step(apex, beam->right, beam->reading), needed, &most);
            meet_echo(way, pn_step(apex, beam->left, beam->reading), needed, &most);
        }
    }
    return most;
}

static bool place_is_clear(const pn_planner *planner, pn_vec point)
{
    pn_vec sight = pn_sub(point, pn_here(planner));
    double length = pn_length(sight);
    double judged = pn_min(length, pn_radii(planner, WINDOW));
    return length == 0 || open_distance(planner, pn_scale(sight, 1 / length), judged) >= judged;
}

static bool line_is_clear(pn_planner *planner, pn_vec to)
{
    return place_is_clear(planner, to);
}

// The bin that best joins being open with pointing at the aim, as the first does; or -1.
static int best_bin(const pn_planner *planner, const double histogram[BINS], double window)
{
    double heading = planner->now.motion.pose.heading - pn_bearing(pn_here(planner), planner->aim);
    int best = -1;
    double least = INFINITY;
    for (int bin = 0; bin < BINS; bin++) {
        double angle = pn_wrap(2 * PN_PI * bin / BINS);
        double cost = fabs(angle) + STEADINESS * fabs(pn_wrap(angle - heading)) +
                      OPENNESS * (1 - histogram[bin] / window);
        if (histogram[bin] >= pn_min(pn_radii(planner, LEAST_OPEN), window) && cost < least) {
            least = cost;
            best = bin;
        }
    }
    return best;
}

static pn_choice choose(pn_planner *planner, bool is_news)
{
    (void)is_news;
    pn_vec here = pn_here(planner);
    if (place_is_clear(planner, planner->aim))
        return pn_plain_leg(planner, planner->aim, planner->aim, place_is_clear);
    double bearing = pn_bearing(here, planner->aim);
    double window = pn_min(pn_radii(planner, WINDOW), pn_distance(here, planner->aim));
    double histogram[BINS];
    for (int bin = 0; bin < BINS; bin++)
        histogram[bin] =
            open_distance(planner, pn_direction(bearing + 2 * PN_PI * bin / BINS), window);
    int bin = best_bin(planner, histogram, window);
    if (bin < 0)
        return (pn_choice){.advice = PN_NO_WAY};
    pn_vec target =
        pn_step(here, pn_direction(bearing + 2 * PN_PI * bin / BINS), 0.99 * histogram[bin]);
    return pn_plain_leg(planner, target, planner->aim, place_is_clear);
}

static bool leg_is_blocked(pn_planner *planner)
{
    double ahead = pn_radii(planner, CHECK_AHEAD) +
                   pn_braking_distance(&planner->brief.body, planner->now.motion.speed);
    return pn_falls_due(planner, &planner->watched, CHECK_EVERY) &&
           !pn_plain_leg_is_clear(planner, &planner->leg, ahead, place_is_clear);
}

const pn_strategy_ops pn_histogram_strategy = {choose, NULL, leg_is_blocked, line_is_clear, NULL};
