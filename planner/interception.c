#include "planner/interception.h"

#include "planner/strategies/strategy.h"

// The share of its top speed that the robot counts on, since legs curve.
static const double PURSUIT_SPEED = 0.9;
// From afar, an aim that is off by this share of its distance is good enough.
static const double ROUGH_AIM = 0.15;
// Robot radii. Nearer than this, it must be within the tolerance.
static const double FINAL_APPROACH = 3;

enum {
    MEETING_STEPS = 200 // along the goal's course, each too short to pass the first meeting
};

// An optimistic estimate: turning to face the point, speeding up, cruising and stopping.
static double time_to_reach(const pn_situation *in, pn_vec point)
{
    const pn_body *body = &in->config->body;
    const pn_motion *motion = &in->now.motion;
    double distance = pn_distance(motion->pose.at, point);
    double turn = fabs(pn_wrap(pn_bearing(motion->pose.at, point) - motion->pose.heading));
    double shortfall = body->max_speed - motion->speed;
    double ramps =
        (shortfall * shortfall / body->max_speed + body->max_speed) / (2 * body->max_accel);
    return distance / (PURSUIT_SPEED * body->max_speed) + turn / body->max_turn_rate + ramps;
}

// The goal's course is followed only as far as the robot could stand on it.
pn_vec pn_meeting_point(const pn_situation *in)
{
    const pn_planner_input *now = &in->now;
    double speed = pn_length(now->goal_velocity);
    pn_vec point = now->goal;
    double time = 0;
    for (int i = 0; i < MEETING_STEPS && speed > 0; i++) {
        double lag = time_to_reach(in, point) - time;
        if (lag <= 0)
            break;
        time += pn_max(lag / (1 + speed / in->config->body.max_speed), in->config->period);
        pn_vec next = pn_step(now->goal, now->goal_velocity, time);
        if (!pn_box_holds(in->perception->map.extent, next) ||
            !isfinite(pn_cost_between(in, next, next, INFINITY)))
            break;
        point = next;
    }
    return point;
}

bool pn_aim_is_stale(const pn_situation *in)
{
    const pn_planner_input *now = &in->now;
    double distance = pn_distance(pn_here(in), in->aim);
    double slack = pn_max(in->config->goal_tolerance / 3,
                          ROUGH_AIM * (distance - pn_radii(in, FINAL_APPROACH)));
    pn_vec course = pn_sub(in->aim, now->goal);
    double speed = pn_length(now->goal_velocity);
    if (speed == 0)
        return pn_length(course) > slack;
    bool passes_by = fabs(pn_cross(now->goal_velocity, course)) / speed > slack;
    double time_left = (pn_dot(now->goal_velocity, course) / speed + slack) / speed;
    bool comes_first = time_left < distance / in->config->body.max_speed;
    return (passes_by || comes_first) && pn_distance(pn_meeting_point(in), in->aim) >
                                             pn_max(slack, passes_by ? 0 : in->config->body.radius);
}
