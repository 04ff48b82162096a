#include "kinematics/speed_profile.h"

// A curling leg is examined at ranges that shrink by this factor.
static const double CURL_STEP = 0.9;
// Heading straight away from the target is unstable: a rounding below this grows into a turn.
static const double LEAST_LEAD_SINE = 1e-8;

static double speed_for(const pn_body *body, double curvature)
{
    bool binds = curvature * body->max_speed > body->max_turn_rate;
    return binds ? body->max_turn_rate / curvature : body->max_speed;
}

// Below N = 2 the curvature grows towards the target, so the robot must slow in good time: the
// speed that it gains in this period is still with it as the next begins.
static double curling_speed(const pn_body *body, double gain, double curvature, double range,
                            double least_range, double period)
{
    double speed = speed_for(body, curvature);
    double outer = range;
    while (outer > least_range) {
        double inner = pn_max(outer * CURL_STEP, least_range);
        double there = speed_for(body, curvature * pow(inner / range, gain - 2));
        double room = pn_max(range - outer - 2 * body->max_speed * period, 0);
        speed = pn_min(speed, sqrt(there * there + 2 * body->max_accel * room));
        outer = inner;
    }
    return speed;
}

double pn_cornering_speed(const pn_body *body, const pn_leg *leg, pn_pose pose, double least_range,
                          double period)
{
    if (leg->kind == PN_SPIN)
        return 0;
    double curvature = fabs(pn_leg_curvature(leg, pose));
    if (leg->kind == PN_ARC)
        return speed_for(body, curvature);

    // Along a guided leg the curvature goes as r^(N - 2).
    pn_vec sight = pn_sub(leg->target, pose.at);
    double range = pn_length(sight);
    if (leg->gain < 2)
        return curling_speed(body, leg->gain, curvature, range, least_range, period);
    if (pn_dot(pn_direction(pose.heading), sight) >= 0)
        return speed_for(body, curvature);

    // It is heading away, and will turn hardest where it is furthest, with the target abeam.
    double lead_sine = pn_max(curvature * range / leg->gain, LEAST_LEAD_SINE);
    return speed_for(body, leg->gain / range * pow(lead_sine, 1 / (leg->gain - 1)));
}

double pn_profile_accel(const pn_body *body, pn_speed_profile pace, double speed, double period)
{
    double limit = body->max_accel;
    double distance = pn_max(pace.distance, 0);
    if (pace.end_speed == 0 && distance <= speed * period / 2)
        return distance > 0 ? -pn_min(speed * speed / (2 * distance), limit) : -limit;

    // The next speed v must satisfy v^2 <= end^2 + 2 * limit * (distance - (speed + v) / 2 *
    // period).
    double half = limit * period / 2;
    double square =
        half * half + pace.end_speed * pace.end_speed + limit * (2 * distance - speed * period);
    double next = pn_min(sqrt(pn_max(square, 0)) - half, pace.top_speed);
    return pn_clamp((next - speed) / period, -limit, limit);
}
