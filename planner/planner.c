#include "planner/planner.h"

#include "planner/handover.h"
#include "planner/interception.h"
#include "planner/modes.h"
#include "planner/recovery/recovery.h"
#include "planner/recovery/yielding.h"
#include "planner/strategies/strategy.h"

#include <stdlib.h>

// A strategy that can be trapped is so once it has come no nearer to the goal in the time that it
// would take to cross the world this many times.
static const double FRUITLESS_CROSSINGS = 3;
// It is at its aim within this share of the tolerance, or at a refuge of its radius: a little more
// than the range at which it comes to rest.
static const double AT_AIM = 0.6;

bool pn_planner_init(pn_planner *planner, const pn_planner_config *brief, pn_perception *senses,
                     pn_pose start)
{
    static const pn_strategy_ops *const methods[] = {
        [PN_ASTAR] = &pn_astar_strategy,
        [PN_TANGENT] = &pn_tangent_strategy,
        [PN_HISTOGRAM] = &pn_histogram_strategy,
    };
    *planner = (pn_planner){.brief = *brief, .senses = senses, .method = methods[brief->strategy]};
    planner->struggle.spot = planner->manners.spot = start.at;
    planner->headway.distance = INFINITY;
    pn_backtrack_start(&planner->crumbs, &(pn_motion){.pose = start});
    return pn_given_legs_init(&planner->script, &planner->brief, start) &&
           pn_costmap_init(&planner->tolls, &senses->map, brief->body.radius, brief->margin) &&
           pn_astar_init(&planner->search, &planner->tolls) &&
           (!pn_has_traffic(senses) || pn_yielding_init(&planner->manners, brief));
}

void pn_planner_free(pn_planner *planner)
{
    pn_given_legs_free(&planner->script);
    pn_costmap_free(&planner->tolls);
    pn_astar_free(&planner->search);
    pn_path_free(&planner->route);
    pn_random_free(planner->manners.random);
    free(planner->watch.points.items);
    free(planner->crumbs.points.items);
}

bool pn_planner_out_of_memory(const pn_planner *planner)
{
    return planner->tolls.tiles.exhausted || planner->search.nodes.exhausted ||
           planner->crumbs.exhausted;
}

void pn_planner_next_goal(pn_planner *planner, bool turns_round_first)
{
    planner->has_aim = planner->manners.is_yielding = false;
    planner->manners.held_at = planner->now.time;
    planner->must_turn_round = turns_round_first;
    planner->retraces = false;
    pn_backtrack_start(&planner->crumbs, &planner->now.motion);
    planner->struggle = (pn_recovery){.spot = pn_here(planner)};
    planner->headway.distance = INFINITY;
    pn_costmap_clear_zones(&planner->tolls);
}

static void refresh_tolls(pn_planner *planner)
{
    const pn_planner_config *brief = &planner->brief;
    pn_costmap_refresh(&planner->tolls, pn_here(planner),
                       (pn_disc){planner->aim, brief->goal_tolerance});
    if (pn_has_traffic(planner->senses))
        planner->tolls.traffic =
            pn_traffic_predict(planner->senses, &brief->body, pn_here(planner), planner->now.time);
}

// Returns the event, if a change of aim ends the present leg.
static pn_event take_aim(pn_planner *planner)
{
    const pn_planner_input *now = &planner->now;
    bool is_running = planner->mode != PN_STOPPED;
    if (now->goal_moves || pn_has_traffic(planner->senses))
        refresh_tolls(planner);
    if (is_running && pn_has_traffic(planner->senses) && pn_start_yielding(planner))
        return PN_GIVE_WAY;
    if (planner->manners.is_yielding)
        return PN_NO_EVENT;
    bool has_moved = planner->has_aim && now->goal_moves && pn_aim_is_stale(planner);
    if (has_moved || !planner->has_aim)
        planner->aim = now->goal_moves ? pn_meeting_point(planner) : now->goal;
    planner->has_aim = true;
    // A turn or a detour is still of use, and the leg after it will have the new aim.
    return has_moved && is_running && (planner->leads_to_aim || now->arrived) ? PN_GOAL_MOVED
                                                                              : PN_NO_EVENT;
}

static bool is_trapped(pn_planner *planner)
{
    if (planner->method->rule_out)
        return false;
    double distance = pn_distance(pn_here(planner), planner->aim);
    if (distance < planner->headway.distance - planner->brief.body.radius ||
        planner->now.goal_moves)
        planner->headway = (pn_progress){distance, planner->now.time};
    pn_box world = planner->senses->map.extent;
    return (planner->now.time - planner->headway.time) * planner->brief.body.max_speed >
           FRUITLESS_CROSSINGS * pn_distance(world.min, world.max);
}

// Brakes, and makes the proposal once the robot is at rest.
static pn_proposal once_at_rest(pn_planner *planner, pn_event event)
{
    planner->braking = true;
    return planner->now.motion.speed == 0 ? (pn_proposal){.event = event} : PN_CARRY_ON;
}

static bool is_spinning(const pn_planner *planner)
{
    return planner->mode != PN_STOPPED && planner->leg.kind == PN_SPIN && !planner->now.arrived;
}

static bool is_at_aim(const pn_planner *planner)
{
    double scale =
        planner->manners.is_yielding ? planner->brief.body.radius : planner->brief.goal_tolerance;
    return pn_distance(pn_here(planner), planner->aim) <= AT_AIM * scale && !is_spinning(planner);
}

// At a refuge the robot waits a while, and at a meeting point for as long as its goal is coming. A
// turn cannot be held, so there it waits by looking round.
static pn_proposal rest_at_aim(pn_planner *planner)
{
    if (planner->now.motion.speed == 0 &&
        (planner->manners.is_yielding || planner->leg.kind == PN_SPIN))
        return pn_look_around(planner, pn_stop_yielding(planner));
    planner->braking = true;
    return PN_CARRY_ON;
}

static pn_proposal steer(pn_planner *planner)
{
    pn_event change = take_aim(planner);
    refresh_tolls(planner);
    if (is_trapped(planner))
        return once_at_rest(planner, PN_TRAPPED);
    if (is_at_aim(planner))
        return rest_at_aim(planner);

    bool is_news = planner->ending == PN_NO_EVENT || change != PN_NO_EVENT;
    if (is_news)
        planner->ending = change != PN_NO_EVENT ? change : pn_mode_process(planner);
    if (planner->ending == PN_NO_EVENT) {
        planner->braking = false;
        return PN_CARRY_ON;
    }
    if (planner->now.motion.speed > 0)
        return pn_hand_over(planner, is_news);
    // From rest, any leg may be the best, and not only one to the goal.
    if (planner->ending == PN_GOAL_CLEAR)
        planner->ending = PN_LEG_BLOCKED;
    return pn_set_off(planner);
}

static pn_proposal turn_round(pn_planner *planner)
{
    pn_pose pose = planner->now.motion.pose;
    planner->must_turn_round = planner->leads_to_aim = false;
    return (pn_proposal){PN_TURN_ROUND, PN_SMOOTHPATH,
                         pn_spin_leg(pose, pose.at, PN_PI, planner->brief.body.max_turn_rate)};
}

static void drop_crumb(pn_planner *planner)
{
    const pn_free_space *horizon = &planner->senses->free_space;
    double radius = planner->brief.body.radius;
    double clearance =
        horizon->least_reach - pn_distance(horizon->centre, pn_here(planner)) - radius;
    pn_backtrack_record(&planner->crumbs, &planner->now.motion, radius, clearance);
}

pn_proposal pn_planner_review(pn_planner *planner, const pn_planner_input *report)
{
    planner->now = *report;
    drop_crumb(planner);
    bool was_scripted = planner->script.flying;
    pn_proposal given = pn_given_legs_review(&planner->script, &report->motion, report->arrived);
    if (planner->script.flying)
        return given;
    planner->now.arrived |= was_scripted;
    if (planner->must_turn_round)
        return turn_round(planner);

    bool is_there = !report->goal_moves && report->motion.speed == 0 &&
                    pn_distance(pn_here(planner), report->goal) <= planner->brief.goal_tolerance;
    if (report->has_caught || (is_there && !is_spinning(planner)))
        return once_at_rest(planner, PN_AT_GOAL);
    return steer(planner);
}
