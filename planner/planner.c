#include "planner/planner.h"

#include "kinematics/pace.h"
#include "planner/safety.h"

#include <stdio.h>
#include <stdlib.h>

#define WATCH_EVERY 0.5
#define WATCH_AHEAD 12
#define BLOCKING_RISE 1.5
#define GLANCE_EVERY 2
#define REPLAN_AFTER 1
#define HANDOVER 1.5
#define SKIRT 3.5
#define IN_THE_WAY 8
#define SPOT 1.5
#define ATTEMPTS 4

bool pn_planner_init(pn_planner *planner, const pn_brief *brief, const pn_perception *senses,
                     pn_pose start)
{
    *planner = (pn_planner){.brief = *brief, .senses = senses, .struggle.spot = start.at};
    return pn_script_init(&planner->script, &planner->brief, start) &&
           pn_tolls_init(&planner->tolls, &senses->map, brief->body.radius, brief->margin) &&
           pn_search_init(&planner->search, &planner->tolls);
}

void pn_planner_free(pn_planner *planner)
{
    pn_script_free(&planner->script);
    pn_tolls_free(&planner->tolls);
    pn_search_free(&planner->search);
    pn_route_free(&planner->route);
    free(planner->watch.points.items);
}

bool pn_planner_out_of_memory(const pn_planner *planner)
{
    return planner->tolls.tiles.exhausted || planner->search.nodes.exhausted;
}

static double radii(const pn_planner *planner, double count)
{
    return count * planner->brief.body.radius;
}

static double goal_distance(const pn_planner *planner, const pn_motion *motion)
{
    return pn_distance(motion->pose.at, planner->brief.goal);
}

// How far the robot may go on along its leg.
static double room_ahead(pn_planner *planner, const pn_motion *motion)
{
    const pn_brief *brief = &planner->brief;
    const pn_leg *leg = &planner->leg;
    double speed =
        pn_min(motion->speed + brief->body.max_accel * brief->period, brief->body.max_speed);
    double wanted = pn_braking_distance(&brief->body, speed) + speed * brief->period;
    double rest = pn_resting_range(brief);
    if (planner->proved_until < motion->odometer + wanted) {
        double proved = pn_proved_length(planner->senses, leg, motion->pose, wanted, rest);
        planner->proved_until = pn_max(planner->proved_until, motion->odometer + proved);
    }
    double room = planner->proved_until - motion->odometer;
    if (leg->kind == PN_GUIDED)
        room = pn_min(room, pn_distance(motion->pose.at, leg->target) - rest);
    return room < rest / 8 && motion->speed == 0 ? 0 : room;
}

static bool leg_is_blocked(pn_planner *planner, const pn_motion *motion)
{
    if (planner->leg.kind == PN_SPIN)
        return false;
    if (motion->speed == 0 && room_ahead(planner, motion) == 0)
        return true;
    if (motion->odometer < planner->watched_at + radii(planner, WATCH_EVERY))
        return false;
    planner->watched_at = motion->odometer;
    double ahead =
        radii(planner, WATCH_AHEAD) + pn_braking_distance(&planner->brief.body, motion->speed);
    return pn_watch_rise(&planner->watch, &planner->tolls, motion->odometer, ahead) >
           radii(planner, BLOCKING_RISE);
}

static bool goal_is_clear(pn_planner *planner, const pn_motion *motion)
{
    if (motion->odometer < planner->glanced_at + radii(planner, GLANCE_EVERY))
        return false;
    planner->glanced_at = motion->odometer;
    double budget = goal_distance(planner, motion) + radii(planner, 0.5);
    return isfinite(pn_line_cost(&planner->tolls, motion->pose.at, planner->brief.goal, budget));
}

static pn_event process(pn_planner *planner, const pn_motion *motion, bool arrived)
{
    if (planner->mode == PN_STOPPED)
        return PN_STARTED;
    if (arrived)
        return PN_LEG_ARRIVED;
    if (leg_is_blocked(planner, motion))
        return PN_LEG_BLOCKED;
    if ((planner->mode == PN_MOVE_TO_INTERGOAL || planner->mode == PN_OBSTACLE_AVOIDANCE) &&
        goal_is_clear(planner, motion))
        return PN_GOAL_CLEAR;
    return PN_NO_EVENT;
}

static bool obstacle_is_at_hand(pn_planner *planner, const pn_motion *motion)
{
    if (planner->senses->nearest > radii(planner, SKIRT))
        return false;
    double distance = goal_distance(planner, motion);
    double length = pn_min(radii(planner, IN_THE_WAY), distance);
    pn_vec end =
        pn_step(motion->pose.at, pn_sub(planner->brief.goal, motion->pose.at), length / distance);
    return !isfinite(
        pn_line_cost(&planner->tolls, motion->pose.at, end, length + radii(planner, 0.25)));
}

static pn_proposition proposition_for(pn_planner *planner, const pn_choice *choice,
                                      const pn_motion *motion)
{
    if (choice->leg.kind != PN_GUIDED)
        return PN_SMOOTHPATH;
    if (choice->to_goal)
        return PN_GOAL;
    return obstacle_is_at_hand(planner, motion) ? PN_OBSTACLE : PN_INTERGOAL;
}

static bool replan(pn_planner *planner, const pn_motion *motion)
{
    planner->planned_at = motion->odometer;
    return pn_route_plan(&planner->route, &planner->search, motion->pose.at, planner->brief.goal);
}

static pn_proposal look_around(pn_planner *planner, const pn_motion *motion)
{
    const pn_perception *senses = planner->senses;
    double turn = senses->beam + senses->gap;
    double rate =
        pn_min(planner->brief.body.max_turn_rate, senses->beam / 8 / planner->brief.period);
    planner->struggle.looked = true;
    planner->struggle.attempts = 0;
    return (pn_proposal){PN_STUCK, PN_SMOOTHPATH,
                         pn_spin_leg(motion->pose, motion->pose.at, turn, rate)};
}

static void bar_route(pn_planner *planner)
{
    pn_tolls_bar(&planner->tolls, (pn_disc){pn_route_point(&planner->route, radii(planner, 0.9)),
                                            radii(planner, 0.5)});
    planner->struggle.attempts = 0;
}

static pn_choice choose(pn_planner *planner, const pn_motion *motion)
{
    bool may_stay = planner->leg.kind == PN_GUIDED && motion->speed > 0;
    if (planner->route.corners.count == 0)
        return (pn_choice){.verdict = motion->speed > 0 ? PN_BRAKE : PN_NO_WAY};
    planner->route.corners.items[0] = motion->pose.at;
    pn_situation situation = {&planner->brief, planner->senses, &planner->route,
                              &planner->tolls, motion,          may_stay ? &planner->leg : NULL,
                              .may_spin = true};
    return pn_choose_leg(&situation);
}

static pn_proposal propose(pn_planner *planner, const pn_choice *choice, const pn_motion *motion)
{
    return (pn_proposal){planner->ending, proposition_for(planner, choice, motion), choice->leg};
}

static pn_proposal set_off(pn_planner *planner, const pn_motion *motion)
{
    pn_struggle *struggle = &planner->struggle;
    if (pn_distance(struggle->spot, motion->pose.at) > radii(planner, SPOT))
        *struggle = (pn_struggle){.spot = motion->pose.at};
    if (planner->ending == PN_GOAL_CLEAR)
        planner->ending = PN_LEG_BLOCKED;
    for (int bars = 0; bars < 64 && replan(planner, motion); bars++) {
        pn_choice choice = choose(planner, motion);
        if (choice.verdict == PN_SWITCH && ++struggle->attempts <= ATTEMPTS)
            return propose(planner, &choice, motion);
        bool fresh = planner->senses->horizon.pings >= 8;
        if (!struggle->looked || (!fresh && choice.verdict != PN_SWITCH))
            return look_around(planner, motion);
        bar_route(planner);
    }
    return (pn_proposal){.event = PN_NO_ROUTE};
}

static pn_proposal hand_over(pn_planner *planner, const pn_motion *motion, bool is_news)
{
    if (is_news || motion->odometer > planner->planned_at + radii(planner, REPLAN_AFTER))
        replan(planner, motion);
    pn_choice choice = choose(planner, motion);
    if (planner->ending == PN_GOAL_CLEAR &&
        !(choice.verdict == PN_SWITCH && choice.to_goal && choice.leg.kind == PN_GUIDED))
        choice.verdict = PN_STAY;
    if (choice.verdict == PN_SWITCH)
        return propose(planner, &choice, motion);
    planner->braking = choice.verdict == PN_BRAKE;
    if (choice.verdict == PN_STAY && planner->ending != PN_LEG_ARRIVED) {
        planner->ending = PN_NO_EVENT;
        pn_watch_leg(&planner->watch, &planner->tolls, &planner->leg, motion->pose,
                     motion->odometer);
    }
    return (pn_proposal){PN_NO_EVENT};
}

pn_proposal pn_planner_review(pn_planner *planner, const pn_motion *motion, bool arrived)
{
    const pn_brief *brief = &planner->brief;
    bool was_scripted = planner->script.flying;
    pn_proposal given = pn_script_review(&planner->script, motion, arrived);
    if (planner->script.flying)
        return given;
    if (motion->speed == 0 && goal_distance(planner, motion) <= brief->goal_tolerance)
        return (pn_proposal){.event = PN_AT_GOAL};
    if (goal_distance(planner, motion) <= brief->goal_tolerance / 2) {
        planner->braking = true;
        return (pn_proposal){PN_NO_EVENT};
    }

    pn_tolls_refresh(&planner->tolls, motion->pose.at,
                     (pn_disc){brief->goal, brief->goal_tolerance});
    bool is_news = planner->ending == PN_NO_EVENT;
    if (is_news)
        planner->ending = process(planner, motion, arrived || was_scripted);
    if (planner->ending == PN_NO_EVENT) {
        planner->braking = false;
        return (pn_proposal){PN_NO_EVENT};
    }
    return motion->speed == 0 ? set_off(planner, motion) : hand_over(planner, motion, is_news);
}

void pn_planner_begin_leg(pn_planner *planner, pn_mode mode, const pn_leg *leg,
                          const pn_motion *motion)
{
    const pn_body *body = &planner->brief.body;
    planner->mode = mode;
    planner->leg = *leg;
    planner->ending = PN_NO_EVENT;
    planner->braking = false;
    planner->proved_until = planner->watched_at = planner->glanced_at = motion->odometer;
    double handover = pn_braking_distance(body, body->max_speed) + radii(planner, HANDOVER);
    planner->arrival_range = mode == PN_MOVE_TO_GOAL ? 0 : pn_min(handover, leg->range * 0.5);
    if (!planner->script.flying && mode != PN_STOPPED)
        pn_watch_leg(&planner->watch, &planner->tolls, leg, motion->pose, motion->odometer);
}

pn_drive pn_planner_drive(pn_planner *planner, const pn_motion *motion, double period)
{
    const pn_brief *brief = &planner->brief;
    const pn_leg *leg = &planner->leg;
    if (planner->script.flying)
        return pn_script_drive(&planner->script, leg, motion, period);
    bool goes_on = planner->ending == PN_NO_EVENT && !planner->braking;
    pn_drive drive = {.arrival_range = goes_on ? planner->arrival_range : 0, .turn_ends = goes_on};
    if (leg->kind == PN_SPIN)
        return drive;
    pn_pace pace = {
        .top_speed =
            planner->braking ? 0 : pn_cornering_speed(&brief->body, leg, motion->pose, 0, period),
        .distance = room_ahead(planner, motion),
    };
    drive.accel = planner->braking ? -brief->body.max_accel
                                   : pn_pace_accel(&brief->body, pace, motion->speed, period);
    return drive;
}
