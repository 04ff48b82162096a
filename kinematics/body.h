// The robot's body: a disc on four skid-steered wheels, and the limits of its motion.
#ifndef PN_KINEMATICS_BODY_H
#define PN_KINEMATICS_BODY_H

#include <math.h>

typedef struct pn_body {
    double radius;
    double track; // between the left and the right wheels
    double max_speed;
    double max_accel; // braking too
    double max_turn_rate;
    double max_turn_accel; // infinite if the turn rate may change at once
} pn_body;

// The body as the planner drives it. Unless the scenario sets a limit, the turn rate takes a
// quarter of a second to reach its maximum.
static inline pn_body pn_smooth_body(pn_body body)
{
    if (isinf(body.max_turn_accel))
        body.max_turn_accel = 4 * body.max_turn_rate;
    return body;
}

// Rim speeds: front left, front right, rear left, rear right.
void pn_wheel_speeds(const pn_body *body, double speed, double turn_rate, double wheels[4]);

// On a straight line.
static inline double pn_braking_distance(const pn_body *body, double speed)
{
    return speed * speed / (2 * body->max_accel);
}

// The most by which it and something that comes at `other_speed` can close, from `delay` before it
// brakes until it has stopped.
static inline double pn_stopping_gap(const pn_body *body, double other_speed, double delay)
{
    return (body->max_speed + other_speed) * (body->max_speed / body->max_accel + delay);
}

// The tightest circle that it can hold at full speed, with a small allowance for rounding.
static inline double pn_full_speed_radius(const pn_body *body)
{
    return 1.001 * body->max_speed / body->max_turn_rate;
}

#endif
