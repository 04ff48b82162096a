#include "planner/given_legs.h"

#include <stdlib.h>

// Each leg is entered a little slower than it could be: its start is only predicted.
static const double ENTRY_CAUTION = 0.98;

// A leg ends just inside the tolerance.
static double arrival_range(const pn_given_legs *given)
{
    return given->goal_tolerance * 0.999;
}

// The first leg from `index` on that is not over before it starts.
static size_t next_to_drive(const pn_given_legs *given, size_t index, pn_vec at)
{
    while (index < given->count &&
           pn_distance(at, given->legs[index].target) <= given->goal_tolerance)
        index++;
    return index;
}

// The closed form tells where each leg will start, and so how fast it may be entered. Then, from
// the last leg back, each must leave room to slow for the next.
static void plan_speeds(pn_given_legs *given, pn_pose pose, double *lengths)
{
    const pn_body *body = given->body;
    double *speeds = given->end_speeds;
    for (size_t i = 0; i < given->count; i++) {
        speeds[i] = body->max_speed;
        if (next_to_drive(given, i, pose.at) != i)
            continue;
        pn_leg leg = pn_guided_leg(pose, given->legs[i].target, given->legs[i].gain);
        speeds[i] = pn_top_speed(body, &(pn_manoeuvre){.guided = leg}, &(pn_motion){.pose = pose},
                                 pn_resting_range(body, given->goal_tolerance), given->period);
        lengths[i] = leg.range - arrival_range(given);
        pose = pn_leg_at_range(&leg, arrival_range(given));
    }
    double end = 0;
    for (size_t i = given->count; i-- > 0;) {
        double entry = pn_min(speeds[i], sqrt(end * end + 2 * body->max_accel * lengths[i]));
        speeds[i] = end;
        end = entry < body->max_speed ? entry * ENTRY_CAUTION : entry;
    }
}

// The curvature jumps from one leg to the next. With a limit on turn acceleration that is possible
// only at rest, so every end speed stays 0.
bool pn_given_legs_init(pn_given_legs *given, pn_pose start)
{
    if (given->count == 0)
        return true;
    given->end_speeds = calloc(2 * given->count, sizeof(double));
    if (given->end_speeds && isinf(given->body->max_turn_accel))
        plan_speeds(given, start, given->end_speeds + given->count);
    return given->end_speeds != NULL;
}

bool pn_given_legs_advance(pn_given_legs *given, const pn_planner_input *input)
{
    const pn_motion *motion = &input->motion;
    if (given->active && !input->has_arrived &&
        (motion->speed > 0 ||
         pn_distance(motion->pose.at, given->active->target) > given->goal_tolerance))
        return false;
    size_t index = next_to_drive(given, given->next, motion->pose.at);
    given->active = index < given->count ? &given->legs[index] : NULL;
    given->next = given->active ? index + 1 : index;
    return true;
}

pn_command pn_given_legs_command(const pn_given_legs *given, const pn_motion *motion)
{
    double end_speed = given->end_speeds[given->next - 1];
    double least_range = pn_resting_range(given->body, given->goal_tolerance);
    double end_range = end_speed > 0 ? arrival_range(given) : least_range;
    return (pn_command){
        .speed = INFINITY,
        .distance = pn_distance(motion->pose.at, given->active->target) - end_range,
        .end_speed = end_speed,
        .least_range = least_range,
        .arrival_range = end_speed > 0 ? end_range : 0,
    };
}
