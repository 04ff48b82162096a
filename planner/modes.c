#include "planner/modes.h"

#include "planner/local/safety.h"
#include "planner/strategies/strategy.h"

// Lengths are in robot radii.

// How often a robot on a detour looks whether the goal has come clear, or the obstacle near.
static const double GLANCE_EVERY = 1.5;
// It has come up to an obstacle if one is this near, and this much of the line to the goal is not
// clear.
static const double AT_HAND = 5;
static const double IN_THE_WAY = 7;
// How long the last stretch of a leg is, and how near an obstacle must be to count before that.
static const double LAST_STRETCH = 6;
static const double CLOSE = 3.5;
// Less room than this is none, or the robot would creep on for ever.
static const double LEAST_ROOM = 0.015;

double pn_room_ahead(pn_planner *planner)
{
    const pn_planner_config *brief = &planner->brief;
    const pn_motion *motion = &planner->now.motion;
    const pn_leg *leg = &planner->leg;
    double speed =
        pn_min(motion->speed + brief->body.max_accel * brief->period, brief->body.max_speed);
    double wanted = pn_braking_distance(&brief->body, speed) + speed * brief->period;
    double rest = pn_leg_resting_range(planner);

    // What was once proved stays so, unless things move or a silence may have misled.
    if (pn_has_traffic(planner->senses) || planner->senses->is_specular)
        planner->proved_until = motion->odometer;
    if (planner->retraces)
        planner->proved_until = INFINITY;
    if (planner->proved_until < motion->odometer + wanted) {
        double proved = pn_proved_length(planner->senses, brief, leg, motion->pose, wanted);
        planner->proved_until = pn_max(planner->proved_until, motion->odometer + proved);
    }
    double room = planner->proved_until - motion->odometer;
    if (room < pn_min(pn_radii(planner, LEAST_ROOM), wanted / 2))
        return 0;
    double left = leg->kind == PN_GUIDED ? pn_distance(motion->pose.at, leg->target) - rest : room;
    return left < rest / 8 && motion->speed == 0 ? 0 : pn_min(room, left);
}

static bool leg_is_blocked(pn_planner *planner)
{
    return (planner->now.motion.speed == 0 && pn_room_ahead(planner) == 0) ||
           planner->method->leg_is_blocked(planner);
}

// A leg to the goal skirts nothing on its last stretch, whatever stands near. Any other leads to a
// point beside the obstacle, and until its last stretch only passes things by, unless they are
// close.
static bool obstacle_is_at_hand(pn_planner *planner, const pn_leg *leg, bool leads_to_aim)
{
    bool is_ending = pn_distance(pn_here(planner), leg->target) <= pn_radii(planner, LAST_STRETCH);
    double near = leads_to_aim || is_ending ? AT_HAND : CLOSE;
    if ((leads_to_aim && is_ending) || planner->senses->nearest > pn_radii(planner, near))
        return false;
    pn_vec sight = pn_sub(planner->aim, pn_here(planner));
    double share = pn_min(pn_radii(planner, IN_THE_WAY) / pn_length(sight), 1);
    return !planner->method->line_is_clear(planner, pn_step(pn_here(planner), sight, share));
}

static bool takes_a_glance(pn_planner *planner)
{
    return !planner->manners.is_yielding && pn_falls_due(planner, &planner->glanced, GLANCE_EVERY);
}

static bool goal_is_clear(pn_planner *planner)
{
    return planner->leads_to_aim ? !obstacle_is_at_hand(planner, &planner->leg, true)
                                 : planner->method->line_is_clear(planner, planner->aim);
}

// Only a given leg arrives short of the goal; the planner's own comes to rest there.
static pn_event move_to_goal(pn_planner *planner)
{
    if (planner->now.arrived)
        return PN_LEG_ARRIVED;
    return leg_is_blocked(planner) ? PN_LEG_BLOCKED : PN_NO_EVENT;
}

// A step back along the trail is known to be free, and comes to rest at its crumb.
static pn_event move_to_intergoal(pn_planner *planner)
{
    bool moves = planner->now.motion.speed > 0;
    if (planner->retraces)
        return !moves && pn_room_ahead(planner) == 0 ? PN_LEG_ARRIVED : PN_NO_EVENT;
    if (planner->now.arrived)
        return PN_LEG_ARRIVED;
    if (leg_is_blocked(planner))
        return PN_LEG_BLOCKED;
    if (!takes_a_glance(planner))
        return PN_NO_EVENT;
    if (goal_is_clear(planner))
        return PN_GOAL_CLEAR;
    return moves && obstacle_is_at_hand(planner, &planner->leg, false) ? PN_OBSTACLE_NEAR
                                                                       : PN_NO_EVENT;
}

static pn_event obstacle_avoidance(pn_planner *planner)
{
    if (planner->now.arrived)
        return PN_LEG_ARRIVED;
    if (leg_is_blocked(planner))
        return PN_LEG_BLOCKED;
    return takes_a_glance(planner) && goal_is_clear(planner) ? PN_GOAL_CLEAR : PN_NO_EVENT;
}

// A disc that turns on the spot needs no room.
static pn_event path_smoothing(pn_planner *planner)
{
    if (planner->now.arrived)
        return PN_LEG_ARRIVED;
    return planner->leg.kind != PN_SPIN && leg_is_blocked(planner) ? PN_LEG_BLOCKED : PN_NO_EVENT;
}

pn_event pn_mode_process(pn_planner *planner)
{
    switch (planner->mode) {
    case PN_MOVE_TO_GOAL:
        return move_to_goal(planner);
    case PN_MOVE_TO_INTERGOAL:
        return move_to_intergoal(planner);
    case PN_OBSTACLE_AVOIDANCE:
        return obstacle_avoidance(planner);
    case PN_PATH_SMOOTHING:
        return path_smoothing(planner);
    default:
        return PN_STARTED;
    }
}

pn_proposition pn_proposition_for(pn_planner *planner, const pn_choice *choice)
{
    if (choice->leg.kind != PN_GUIDED)
        return PN_SMOOTHPATH;
    if (planner->manners.is_yielding || obstacle_is_at_hand(planner, &choice->leg, choice->to_end))
        return PN_OBSTACLE;
    return choice->to_end ? PN_GOAL : PN_INTERGOAL;
}
