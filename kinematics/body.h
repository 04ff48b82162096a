// The robot's body: a disc on four skid-steered wheels, and the limits of its motion.
#ifndef PN_KINEMATICS_BODY_H
#define PN_KINEMATICS_BODY_H

typedef struct pn_body {
    double radius;
    double track; // between the left and the right wheels
    double max_speed;
    double max_accel; // braking too
    double max_turn_rate;
} pn_body;

// Rim speeds: front left, front right, rear left, rear right.
void pn_wheel_speeds(const pn_body *body, double speed, double turn_rate, double wheels[4]);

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

// The tightest circle that it can hold at full speed, with a hair to spare for rounding.
static inline double pn_full_speed_radius(const pn_body *body)
{
    return 1.001 * body->max_speed / body->max_turn_rate;
}

#endif
