#include "planner/path_smoothing.h"

// A blend changes the curvature by no more than this many over the radius, in one radius.
static const double MOST_SHARPNESS = 8;

// Any N drives straight at a target that is dead ahead. This one is logged.
static const double STRAIGHT_GAIN = 3;

static double present_curvature(const pn_situation *in)
{
    const pn_motion *motion = &in->now.motion;
    return motion->speed > 0 ? pn_leg_curvature(pn_active_leg(in->now.manoeuvre), motion) : 0;
}

// The blend is as short as the robot can follow at this speed.
static pn_blend_start blend_start(const pn_situation *in, double speed)
{
    const pn_body *body = &in->config->body;
    double most = MOST_SHARPNESS / (body->radius * body->radius);
    return (pn_blend_start){in->now.motion.pose, present_curvature(in),
                            pn_min(pn_blend_sharpness(body, speed), most)};
}

double pn_matching_gain(const pn_situation *in, pn_vec target)
{
    return present_curvature(in) / pn_law_curvature(in->now.motion.pose, target, 1);
}

bool pn_smooth_by_blend(const pn_situation *in, pn_vec target, double gain, pn_manoeuvre *manoeuvre)
{
    return pn_blend_into_law(manoeuvre, blend_start(in, in->now.motion.speed), target, gain);
}

bool pn_smooth_by_turn(const pn_situation *in, pn_vec target, double radius,
                       pn_manoeuvre *manoeuvre)
{
    const pn_body *body = &in->config->body;
    double gain = in->config->gain > 0 ? in->config->gain : STRAIGHT_GAIN;
    if (radius == 0) {
        *manoeuvre = pn_spin_towards(in->now.motion.pose, body->max_turn_rate, target, gain);
        return true;
    }
    double speed = pn_curve_speed(body, (pn_curve_bounds){.curvature = 1 / radius});
    pn_blend_start start = blend_start(in, speed);
    if (in->now.motion.speed == 0) // From rest it can start on the arc itself.
        start.curvature = copysign(1 / radius, pn_law_curvature(start.pose, target, 1));
    return pn_blend_by_arc(manoeuvre, start, radius, target, gain);
}
