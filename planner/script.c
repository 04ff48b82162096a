#include "planner/script.h"

#include "kinematics/pace.h"

#include <stdlib.h>

// Each leg is entered a little slower than it could be: its start is only predicted.
static const double ENTRY_CAUTION = 0.98;

// A leg ends just inside the tolerance.
static double arrival_range(const pn_brief *brief)
{
    return brief->goal_tolerance * 0.999;
}

// The first leg from `index` on that is not over before it starts.
static size_t next_to_fly(const pn_brief *brief, size_t index, pn_vec at)
{
    while (index < brief->leg_count &&
           pn_distance(at, brief->legs[index].target) <= brief->goal_tolerance)
        index++;
    return index;
}

// The closed form tells where each leg will start, and so how fast it may be entered. Then, from
// the last leg back, each must leave room to slow for the next.
static void plan_speeds(pn_script *script, pn_pose pose, double *lengths)
{
    const pn_brief *brief = script->brief;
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

bool pn_script_init(pn_script *script, const pn_brief *brief, pn_pose start)
{
    *script = (pn_script){.brief = brief};
    if (brief->leg_count == 0)
        return true;
    script->end_speeds = calloc(2 * brief->leg_count, sizeof(double));
    if (script->end_speeds)
        plan_speeds(script, start, script->end_speeds + brief->leg_count);
    return script->end_speeds != NULL;
}

void pn_script_free(pn_script *script)
{
    free(script->end_speeds);
}

pn_proposal pn_script_review(pn_script *script, const pn_motion *motion, bool arrived)
{
    const pn_brief *brief = script->brief;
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

pn_drive pn_script_drive(const pn_script *script, const pn_leg *leg, const pn_motion *motion,
                         double period)
{
    const pn_brief *brief = script->brief;
    double end_speed = script->end_speeds[script->next - 1];
    double end_range = end_speed > 0 ? arrival_range(brief) : pn_resting_range(brief);
    pn_pace pace = {
        .top_speed = pn_cornering_speed(&brief->body, leg, motion->pose, pn_resting_range(brief),
                                        brief->period),
        .distance = pn_distance(motion->pose.at, leg->target) - end_range,
        .end_speed = end_speed,
    };
    return (pn_drive){.accel = pn_pace_accel(&brief->body, pace, motion->speed, period),
                      .arrival_range = end_speed > 0 ? end_range : 0};
}
