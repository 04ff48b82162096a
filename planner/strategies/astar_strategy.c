// The strategy `astar`: intermediate goals from a route across the robot's own map.
#include "planner/strategies/strategy.h"

// Lengths are in robot radii.

// How often the leg is checked against the map, how far ahead, and at least how far beyond
// the braking distance; and how much dearer it must have become to count as blocked.
static const double WATCH_EVERY = 1;
static const double WATCH_AHEAD = 7;
static const double WATCH_BEYOND = 4;
static const double BLOCKING_RISE = 2;
// Tolls further along than this are not accepted with the leg, but weighed as they come near.
static const double ACCEPTED = 40;
// While the robot slows for its next leg, its route serves for this far.
static const double ROUTE_LIFE = 1;
// A route is mended over this stretch if that costs no more than so many times its length.
static const double MENDED_STRETCH = 20;
static const double MENDING_BUDGET = 2;
// It is searched afresh after this far, or this share of the distance to the goal if that is more.
static const double REVIEW_AFTER = 40;
static const double REVIEW_SHARE = 0.1;
// A line is clear if its tolls come to no more than this.
static const double CLEAR_TOLLS = 0.3;
// A way is ruled out by a disc of this radius, this far along it: just clear of the robot's centre.
static const double BAR_RADIUS = 0.5;
static const double BAR_AHEAD = 0.9;

static bool mend_route(pn_planner *planner)
{
    pn_global_path *route = &planner->route;
    double odometer = planner->now.motion.odometer;
    double stretch = pn_radii(planner, MENDED_STRETCH);
    if (planner->now.motion.speed == 0 || route->corners.count == 0 ||
        odometer > planner->review_due ||
        pn_distance(route->corners.items[route->corners.count - 1], planner->aim) > 0)
        return false;
    return pn_path_repair(route, &planner->search, pn_here(planner),
                          odometer - planner->planned.odometer + stretch, MENDING_BUDGET * stretch);
}

// Most news is of the next few metres, and leaves the rest of the route as good as it was.
static void update_route(pn_planner *planner)
{
    if (!mend_route(planner)) {
        pn_path_plan(&planner->route, &planner->search, pn_here(planner), planner->aim);
        double distance = pn_distance(pn_here(planner), planner->aim);
        planner->review_due = planner->now.motion.odometer +
                              pn_max(pn_radii(planner, REVIEW_AFTER), REVIEW_SHARE * distance);
    }
    planner->planned = pn_stamp_now(planner);
}

static pn_choice choose(pn_planner *planner, bool is_news)
{
    pn_global_path *route = &planner->route;
    pn_stamp planned = planner->planned;
    if (is_news || pn_falls_due(planner, &planned, ROUTE_LIFE))
        update_route(planner);
    if (route->corners.count == 0)
        return (pn_choice){.advice = PN_CUT_OFF};
    route->corners.items[0] = pn_here(planner);
    return pn_choose_leg(&(pn_situation){&planner->brief, planner->senses, route, &planner->tolls,
                                         &planner->now.motion, pn_present_leg(planner)});
}

static void accept(pn_planner *planner)
{
    pn_validator_accept(&planner->watch, &planner->tolls, &planner->leg, &planner->now.motion,
                        pn_radii(planner, ACCEPTED));
}

static bool leg_is_blocked(pn_planner *planner)
{
    if (!pn_falls_due(planner, &planner->watched, WATCH_EVERY))
        return false;
    const pn_motion *motion = &planner->now.motion;
    double ahead = pn_max(pn_radii(planner, WATCH_AHEAD),
                          pn_radii(planner, WATCH_BEYOND) +
                              pn_braking_distance(&planner->brief.body, motion->speed));
    return pn_validator_cost_rise(&planner->watch, &planner->tolls, motion->odometer, ahead) >
           pn_radii(planner, BLOCKING_RISE);
}

static bool line_is_clear(pn_planner *planner, pn_vec to)
{
    double budget = pn_distance(pn_here(planner), to) + pn_radii(planner, CLEAR_TOLLS);
    return isfinite(pn_line_cost(&planner->tolls, pn_here(planner), to, budget));
}

static void rule_out(pn_planner *planner)
{
    pn_vec ahead = pn_path_point(&planner->route, pn_radii(planner, BAR_AHEAD));
    pn_disc bar = {ahead, pn_radii(planner, BAR_RADIUS)};
    // A route may straddle a small bar, from one node's far cell to the next one's.
    for (size_t i = 0; i < planner->tolls.blocked_zones.count; i++) {
        const pn_disc *other = &planner->tolls.blocked_zones.items[i];
        if (pn_distance(other->centre, ahead) < other->radius / 2)
            bar.radius = pn_max(bar.radius, other->radius + planner->senses->map.cell / 2);
    }
    pn_costmap_block_zone(&planner->tolls, bar);
}

const pn_strategy_ops pn_astar_strategy = {choose, accept, leg_is_blocked, line_is_clear, rule_out};
