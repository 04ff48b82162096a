#include "planner/handover.h"

#include "planner/modes.h"
#include "planner/planner.h"
#include "planner/strategies/strategy.h"

// Robot radii. The next leg is chosen this far before the robot would have to brake for the end of
// this one, so that it need not stop at corners.
static const double HANDOVER = 1;
// But no sooner than with this share of the leg still to go.
static const double LAST_SHARE = 0.4;

// Whether the event may change only the mode, so that the next leg is the rest of this one.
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

// From close by the obstacle shows its true size, so there may be a tighter way round it.
static pn_proposal skirt(pn_planner *planner)
{
    pn_choice choice = planner->method->choose(planner, true);
    if (choice.advice != PN_SWITCH || choice.leg.kind != PN_GUIDED)
        return same_curve(planner);
    planner->leads_to_aim = choice.to_end;
    return (pn_proposal){PN_OBSTACLE_NEAR, PN_OBSTACLE, choice.leg};
}

pn_proposal pn_hand_over(pn_planner *planner, bool is_news)
{
    if (planner->retraces)
        return PN_CARRY_ON;
    if (planner->ending == PN_OBSTACLE_NEAR)
        return skirt(planner);
    if (keeps_its_curve(planner))
        return same_curve(planner);
    bool goal_is_clear = planner->ending == PN_GOAL_CLEAR;
    pn_choice choice = planner->method->choose(planner, is_news);
    if (choice.advice == PN_SWITCH) {
        pn_proposition next = pn_proposition_for(planner, &choice);
        if (!goal_is_clear || next == PN_GOAL) {
            planner->leads_to_aim = choice.to_end;
            return (pn_proposal){planner->ending, next, choice.leg};
        }
    }
    choice.advice = goal_is_clear ? PN_STAY : choice.advice;
    planner->braking = choice.advice != PN_STAY;
    if (choice.advice == PN_STAY && planner->ending != PN_LEG_ARRIVED) {
        planner->ending = PN_NO_EVENT;
        if (planner->method->accept)
            planner->method->accept(planner);
    }
    return PN_CARRY_ON;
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
