#include "planner/given_legs.h"

#include "kinematics/speed_profile.h"

#include <stdlib.h>

// Each leg is entered a little slower than it could be: its start is only predicted.
static const double ENTRY_CAUTION = 0.98;

// A leg ends just inside the tolerance.
static double arrival_range(const pn_planner_config *brief)
{
    return brief->goal_tolerance * 0.999;
}

// The first leg from `index` on that is not over before it starts.
static size_t next_to_fly(const pn_planner_config *brief, size_t index, pn_vec at)
{
    while (index < brief->leg_count &&
           pn_distance(at, brief->legs[index].target) <= brief->goal_tolerance)
        index++;
    return index;
}

// The closed form tells where each leg will start, and so how fast it may be entered. Then, from
// the last leg back, each must leave room to slow for the next.
static void plan_speeds(pn_given_legs *script, pn_pose pose, double *lengths)
{
    const pn_planner_config *brief = script->brief;
    double *speeds = script->end_speeds;
    for (size_t i = 0; i < brief->leg_count; i++) {
        speeds[i] = brief->body.max_speed;
        if (next_to_fly(brief, i, pose.at) != i)
            continue;
        pn_leg leg = pn_guided_leg(pose, brief->legs[i].target, brief->legs[i].gain);
        speeds[i] =
            pn_cornering_speed(&brief->body, &leg, pose, pn_resting_range(brief), brief->period);
        lengths[i] = leg.range - arrival_range(brief);
        pose = pn_leg_at_range(&leg, arrival_range(brief));
    }
    double end = 0;
    for (size_t i = brief->leg_count; i-- > 0;) {
        double entry = pn_min(speeds[i], sqrt(end * end + 2 * brief->body.max_accel * lengths[i]));
        speeds[i] = end;
        end = entry < brief->body.max_speed ? entry * ENTRY_CAUTION : entry;
    }
}

bool pn_given_legs_init(pn_given_legs *script, const pn_planner_config *brief, pn_pose start)
{
    *script = (pn_given_legs){.brief = brief};
    if (brief->leg_count == 0)
        return true;
    script->end_speeds = calloc(2 * brief->leg_count, sizeof(double));
    if (script->end_speeds)
        plan_speeds(script, start, script->end_speeds + brief->leg_count);
    return script->end_speeds != NULL;
}

void pn_given_legs_free(pn_given_legs *script)
{
    free(script->end_speeds);
}

pn_proposal pn_given_legs_review(pn_given_legs *script, const pn_motion *motion, bool arrived)
{
    const pn_planner_config *brief = script->brief;
    if (script->flying && !arrived) {
        double range = pn_distance(motion->pose.at, brief->legs[script->next - 1].target);
        if (motion->speed > 0 || range > brief->goal_tolerance)
            return PN_CARRY_ON;
    }
    size_t index = next_to_fly(brief, script->next, motion->pose.at);
    script->flying = index < brief->leg_count;
    script->next = index + script->flying;
    if (!script->flying)
        return PN_CARRY_ON;
    const pn_given_leg *given = &brief->legs[index];
    return (pn_proposal){PN_LEG_GIVEN, pn_proposition_of(given->mode),
                         pn_guided_leg(motion->pose, given->target, given->gain)};
}

pn_drive pn_given_legs_drive(const pn_given_legs *script, const pn_leg *leg,
                             const pn_motion *motion, double period)
{
    const pn_planner_config *brief = script->brief;
    double end_speed = script->end_speeds[script->next - 1];
    double end_range = end_speed > 0 ? arrival_range(brief) : pn_resting_range(brief);
    pn_speed_profile pace = {
        .top_speed = pn_cornering_speed(&brief->body, leg, motion->pose, pn_resting_range(brief),
                                        brief->period),
        .distance = pn_distance(motion->pose.at, leg->target) - end_range,
        .end_speed = end_speed,
    };
    return (pn_drive){.accel = pn_profile_accel(&brief->body, pace, motion->speed, period),
                      .arrival_range = end_speed > 0 ? end_range : 0};
}
