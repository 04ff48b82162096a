#include "planner/strategies/plain_leg.h"

#include "planner/local/safety.h"
#include "planner/strategies/strategy.h"

// Robot radii between the points of a leg that are tested.
static const double STEP = 0.5;
// Below the least a leg curls at its end, and at the most it is all but a turn and a straight line.
static const double LEAST_GAIN = 2;
static const double MOST_GAIN = 34;
static const double GAIN_STEP = 1.5;
// With nothing to line up for, a gain that keeps near the straight line.
static const double USUAL_GAIN = 8;

bool pn_plain_leg_is_clear(const pn_planner *planner, const pn_leg *leg, double length,
                           pn_place_test *is_clear)
{
    pn_pose pose = planner->now.motion.pose;
    pn_walk walk = pn_walk_from(leg, pose);
    if (leg->kind != PN_GUIDED)
        length =
            leg->kind == PN_ARC ? pn_min(length, (leg->turn - walk.progress) / leg->curvature) : 0;
    while (walk.length < length && pn_walk_on(&walk, leg, pn_radii(planner, STEP), 0))
        if (!is_clear(planner, walk.at))
            return false;
    return true;
}

// The arrival heading is sigma - delta / (N - 1). Solved for N, with the heading towards `next`.
static double lining_gain(const pn_leg *leg, pn_vec next)
{
    if (pn_distance(leg->target, next) == 0)
        return USUAL_GAIN;
    double bend = pn_wrap(leg->line_of_sight - pn_bearing(leg->target, next));
    return leg->lead * bend > 0 ? pn_clamp(1 + leg->lead / bend, LEAST_GAIN, MOST_GAIN)
                                : USUAL_GAIN;
}

// The first clear guided leg, with gains that rise from the one that lines the robot up.
static bool find_guided(const pn_planner *planner, pn_leg *leg, pn_vec next,
                        pn_place_test *is_clear)
{
    double fixed = planner->brief.gain;
    double gain = fixed > 0 ? fixed : lining_gain(leg, next);
    for (; fabs(leg->lead) <= PN_WIDEST_LEAD && gain <= pn_max(MOST_GAIN, fixed);
         gain *= GAIN_STEP) {
        *leg = pn_guided_leg(leg->start, leg->target, gain);
        if (fabs(pn_leg_curvature(leg, leg->start)) * pn_radii(planner, PN_TIGHTEST_CURVE) > 1)
            return false;
        if (fabs(leg->lead) <= PN_LEAST_SPIN ||
            pn_plain_leg_is_clear(planner, leg, INFINITY, is_clear))
            return true;
        if (fixed > 0)
            return false;
    }
    return false;
}

static pn_leg find_turn(const pn_planner *planner, const pn_leg *guided, pn_place_test *is_clear)
{
    const pn_body *body = &planner->brief.body;
    pn_leg arc;
    if (fabs(guided->lead) > PN_WIDEST_LEAD &&
        pn_arc_leg(&arc, guided->start, guided->target,
                   pn_max(pn_full_speed_radius(body), body->radius)) &&
        fabs(arc.turn) < PN_PI && pn_plain_leg_is_clear(planner, &arc, INFINITY, is_clear) &&
        pn_can_begin(planner->senses, &planner->brief, &arc, planner->now.motion.speed))
        return arc;
    return pn_spin_leg(guided->start, guided->target, -guided->lead, body->max_turn_rate);
}

static void show_route(pn_planner *planner, pn_vec target, pn_vec next)
{
    const pn_vec corners[] = {pn_here(planner), target, next};
    pn_global_path *route = &planner->route;
    route->revision++;
    route->corners.count = 0;
    for (size_t i = 0; i < PN_COUNT(corners); i++)
        planner->tolls.tiles.exhausted |= !PN_PUSH(route->corners, corners[i]);
}

pn_choice pn_plain_leg(pn_planner *planner, pn_vec target, pn_vec next, pn_place_test *is_clear)
{
    const pn_motion *motion = &planner->now.motion;
    show_route(planner, target, next);
    const pn_leg *present = pn_present_leg(planner);
    if (present && pn_distance(present->target, target) == 0 &&
        pn_plain_leg_is_clear(planner, present, INFINITY, is_clear))
        return (pn_choice){.advice = PN_STAY};

    pn_leg leg = pn_guided_leg(motion->pose, target, LEAST_GAIN);
    bool is_guided = find_guided(planner, &leg, next, is_clear);
    bool can_begin =
        is_guided && pn_can_begin(planner->senses, &planner->brief, &leg, motion->speed);
    if (!can_begin && (!is_guided || motion->speed == 0) && fabs(leg.lead) > PN_LEAST_SPIN) {
        leg = find_turn(planner, &leg, is_clear);
        can_begin = pn_can_begin(planner->senses, &planner->brief, &leg, motion->speed);
    }
    if (!can_begin)
        return (pn_choice){.advice = PN_NO_WAY};
    return (pn_choice){PN_SWITCH, leg, pn_distance(target, planner->aim) == 0};
}
