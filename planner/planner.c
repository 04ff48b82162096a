#include "planner/planner.h"

#include "kinematics/pace.h"
#include "planner/manners.h"
#include "planner/method.h"
#include "planner/modes.h"
#include "planner/pursuit.h"
#include "planner/struggle.h"

#include <stdlib.h>

// Robot radii. The next leg is chosen this far before the robot would have to brake for the end of
// this one, so that it need not stop at corners.
static const double HANDOVER = 1;
// But no sooner than with this share of the leg still to go.
static const double LAST_SHARE = 0.4;
// A strategy that can be trapped is so once it has come no nearer to the goal in the time that it
// would take to cross the world this many times.
static const double FRUITLESS_CROSSINGS = 3;

static const pn_proposal CARRY_ON = {.event = PN_NO_EVENT};

bool pn_planner_init(pn_planner *planner, const pn_brief *brief, pn_perception *senses,
                     pn_pose start)
{
    static const pn_method *const methods[] = {
        [PN_ASTAR] = &pn_astar_method,
        [PN_TANGENT] = &pn_tangent_method,
        [PN_HISTOGRAM] = &pn_histogram_method,
    };
    *planner = (pn_planner){.brief = *brief, .senses = senses, .method = methods[brief->strategy]};
    planner->struggle.spot = planner->manners.spot = start.at;
    planner->headway.distance = INFINITY;
    pn_crumbs_start(&planner->crumbs, &(pn_motion){.pose = start});
    return pn_script_init(&planner->script, &planner->brief, start) &&
           pn_tolls_init(&planner->tolls, &senses->map, brief->body.radius, brief->margin) &&
           pn_search_init(&planner->search, &planner->tolls) &&
           (!pn_has_traffic(senses) || pn_manners_init(&planner->manners, brief));
}

void pn_planner_free(pn_planner *planner)
{
    pn_script_free(&planner->script);
    pn_tolls_free(&planner->tolls);
    pn_search_free(&planner->search);
    pn_route_free(&planner->route);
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
    pn_crumbs_start(&planner->crumbs, &planner->now.motion);
    planner->struggle = (pn_struggle){.spot = pn_here(planner)};
    planner->headway.distance = INFINITY;
    pn_tolls_lift_bars(&planner->tolls);
}

static void refresh_tolls(pn_planner *planner)
{
    const pn_brief *brief = &planner->brief;
    pn_tolls_refresh(&planner->tolls, pn_here(planner),
                     (pn_disc){planner->aim, brief->goal_tolerance});
    if (pn_has_traffic(planner->senses))
        planner->tolls.traffic =
            pn_traffic_foresee(planner->senses, &brief->body, pn_here(planner), planner->now.time);
}

// Returns the event, if a change of aim ends the present leg.
static pn_event take_aim(pn_planner *planner)
{
    const pn_report *now = &planner->now;
    bool is_running = planner->mode != PN_STOPPED;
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
        planner->headway = (pn_headway){distance, planner->now.time};
    pn_box world = planner->senses->map.extent;
    return (planner->now.time - planner->headway.time) * planner->brief.body.max_speed >
           FRUITLESS_CROSSINGS * pn_distance(world.min, world.max);
}

// Brakes, and makes the proposal once the robot is at rest.
static pn_proposal once_at_rest(pn_planner *planner, pn_event event)
{
    planner->braking = true;
    return planner->now.motion.speed == 0 ? (pn_proposal){.event = event} : CARRY_ON;
}

// Whether the event changes only the mode: the next leg is then the rest of this one.
static bool keeps_its_curve(const pn_planner *planner)
{
    return planner->now.motion.speed > 0 &&
           (planner->ending == PN_OBSTACLE_NEAR ||
            (planner->ending == PN_GOAL_CLEAR && planner->leads_to_aim));
}

static pn_proposal same_curve(const pn_planner *planner)
{
    const pn_leg *leg = &planner->leg;
    return (pn_proposal){planner->ending, planner->leads_to_aim ? PN_GOAL : PN_OBSTACLE,
                         pn_guided_leg(planner->now.motion.pose, leg->target, leg->gain)};
}

// Changes legs under way, or slows down until it can.
static pn_proposal hand_over(pn_planner *planner, bool is_news)
{
    bool goal_is_clear = planner->ending == PN_GOAL_CLEAR;
    pn_choice choice = planner->method->choose(planner, is_news);
    if (choice.verdict == PN_SWITCH) {
        pn_proposition next = pn_proposition_for(planner, &choice);
        if (!goal_is_clear || next == PN_GOAL) {
            planner->leads_to_aim = choice.to_end;
            return (pn_proposal){planner->ending, next, choice.leg};
        }
    }
    choice.verdict = goal_is_clear ? PN_STAY : choice.verdict;
    planner->braking = choice.verdict != PN_STAY;
    if (choice.verdict == PN_STAY && planner->ending != PN_LEG_ARRIVED) {
        planner->ending = PN_NO_EVENT;
        if (planner->method->accept)
            planner->method->accept(planner);
    }
    return CARRY_ON;
}

// At a refuge the robot waits a while, and at a meeting point for as long as its goal is coming.
static pn_proposal rest_at_aim(pn_planner *planner)
{
    if (planner->now.motion.speed == 0 && planner->manners.is_yielding)
        return pn_look_around(planner, pn_stop_yielding(planner));
    planner->braking = true;
    return CARRY_ON;
}

static bool is_at_aim(const pn_planner *planner)
{
    double near = planner->manners.is_yielding ? planner->brief.body.radius / 2
                                               : planner->brief.goal_tolerance / 2;
    bool is_turning = planner->leg.kind == PN_SPIN && planner->mode != PN_STOPPED;
    return pn_distance(pn_here(planner), planner->aim) <= near * 1.2 &&
           (!is_turning || planner->now.arrived);
}

static pn_proposal steer(pn_planner *planner)
{
    refresh_tolls(planner);
    pn_event change = take_aim(planner);
    refresh_tolls(planner);
    if (is_trapped(planner))
        return once_at_rest(planner, PN_TRAPPED);
    if (is_at_aim(planner) && planner->leg.kind != PN_SPIN)
        return rest_at_aim(planner);

    bool is_news = planner->ending == PN_NO_EVENT || change != PN_NO_EVENT;
    if (is_news)
        planner->ending = change != PN_NO_EVENT ? change : pn_mode_process(planner);
    if (planner->ending == PN_NO_EVENT) {
        planner->braking = false;
        return CARRY_ON;
    }
    if (planner->now.motion.speed > 0 && planner->retraces)
        return CARRY_ON;
    if (keeps_its_curve(planner))
        return same_curve(planner);
    if (planner->now.motion.speed > 0)
        return hand_over(planner, is_news);
    if (is_at_aim(planner))
        return pn_look_around(planner, pn_stop_yielding(planner));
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
    const pn_horizon *horizon = &planner->senses->horizon;
    double radius = planner->brief.body.radius;
    double clearance =
        horizon->least_reach - pn_distance(horizon->centre, pn_here(planner)) - radius;
    pn_crumbs_drop(&planner->crumbs, &planner->now.motion, radius, clearance);
}

pn_proposal pn_planner_review(pn_planner *planner, const pn_report *report)
{
    planner->now = *report;
    drop_crumb(planner);
    bool was_scripted = planner->script.flying;
    pn_proposal given = pn_script_review(&planner->script, &report->motion, report->arrived);
    if (planner->script.flying)
        return given;
    planner->now.arrived |= was_scripted;
    if (planner->must_turn_round)
        return turn_round(planner);

    bool is_there = !report->goal_moves && report->motion.speed == 0 &&
                    pn_distance(pn_here(planner), report->goal) <= planner->brief.goal_tolerance;
    bool is_turning =
        planner->mode != PN_STOPPED && planner->leg.kind == PN_SPIN && !report->arrived;
    if (report->has_caught || (is_there && !is_turning))
        return once_at_rest(planner, PN_AT_GOAL);
    return steer(planner);
}

void pn_planner_begin_leg(pn_planner *planner, pn_mode mode, const pn_leg *leg)
{
    const pn_body *body = &planner->brief.body;
    bool is_same_curve = keeps_its_curve(planner) && leg->gain == planner->leg.gain &&
                         pn_distance(leg->target, planner->leg.target) == 0;
    planner->mode = mode;
    planner->leg = *leg;
    planner->ending = PN_NO_EVENT;
    planner->braking = false;
    if (is_same_curve)
        return;
    planner->proved_until = planner->now.motion.odometer;
    planner->watched = planner->glanced = pn_stamp_now(planner);
    double handover = pn_braking_distance(body, body->max_speed) + pn_radii(planner, HANDOVER);
    planner->arrival_range =
        planner->leads_to_aim || planner->retraces ? 0 : pn_min(handover, leg->range * LAST_SHARE);
    if (!planner->script.flying && mode != PN_STOPPED && planner->method->accept)
        planner->method->accept(planner);
}

// An arc must end slowly enough for the straight leg that is to follow it.
static double speed_out_of_arc(const pn_planner *planner)
{
    const pn_leg *arc = &planner->leg;
    double left = pn_max((arc->turn - planner->now.motion.swept) / arc->curvature, 0);
    double straight = pn_distance(pn_leg_at_turn(arc, arc->turn).at, arc->target);
    return sqrt(planner->brief.body.max_accel * (2 * left + straight));
}

static double top_speed(const pn_planner *planner, double period)
{
    const pn_body *body = &planner->brief.body;
    double speed = pn_cornering_speed(body, &planner->leg, planner->now.motion.pose, 0, period);
    if (planner->leg.kind == PN_ARC)
        speed = pn_min(speed, speed_out_of_arc(planner));
    if (!pn_has_traffic(planner->senses))
        return speed;
    return pn_min(speed, pn_traffic_speed_limit(planner->senses, body, planner->now.time,
                                                planner->brief.period));
}

pn_drive pn_planner_drive(pn_planner *planner, double period)
{
    const pn_body *body = &planner->brief.body;
    const pn_motion *motion = &planner->now.motion;
    if (planner->mode == PN_STOPPED)
        return (pn_drive){0};
    if (planner->script.flying)
        return pn_script_drive(&planner->script, &planner->leg, motion, period);
    if (planner->braking)
        return (pn_drive){.accel = -body->max_accel};
    bool goes_on = planner->ending == PN_NO_EVENT;
    pn_drive drive = {.arrival_range = goes_on ? planner->arrival_range : 0, .turn_ends = goes_on};
    if (planner->leg.kind != PN_SPIN) {
        pn_pace pace = {.top_speed = top_speed(planner, period),
                        .distance = pn_room_ahead(planner)};
        drive.accel = pn_pace_accel(body, pace, motion->speed, period);
    }
    return drive;
}
