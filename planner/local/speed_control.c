// How fast the robot flies its leg.
#include "planner/planner.h"

#include "kinematics/speed_profile.h"
#include "planner/modes.h"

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
        return pn_given_legs_drive(&planner->script, &planner->leg, motion, period);
    if (planner->braking)
        return (pn_drive){.accel = -body->max_accel};
    bool goes_on = planner->ending == PN_NO_EVENT;
    pn_drive drive = {.arrival_range = goes_on ? planner->arrival_range : 0, .turn_ends = goes_on};
    if (planner->leg.kind != PN_SPIN) {
        pn_speed_profile pace = {.top_speed = top_speed(planner, period),
                                 .distance = pn_room_ahead(planner)};
        drive.accel = pn_profile_accel(body, pace, motion->speed, period);
    }
    return drive;
}
