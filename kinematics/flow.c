#include "kinematics/flow.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_odeiv2.h>
#include <gsl/gsl_roots.h>
#include <stdlib.h>

// GSL's error handler aborts, and is the host program's to set. So no call here may give it cause:
// every interval runs forwards, and every root is bracketed first. Only the few small allocations
// of pn_flow_create can still call it, if memory runs out.

// The error allowed in a step, in radians and in units of the flow's scale.
static const double STEP_TOLERANCE = 1e-12;
// Seconds. Far below the logs' last digit.
static const double EVENT_TOLERANCE = 1e-12;

enum {
    MAX_STEPS = 100000,
    MAX_ROOT_ITERATIONS = 100,
};

// The state vector. Positions count from the segment's start, so that survey coordinates lose
// nothing.
enum {
    X,
    Y,
    PROGRESS,
    DIMENSION
};

struct pn_flow {
    gsl_odeiv2_step *step;
    gsl_odeiv2_control *control;
    gsl_odeiv2_evolve *evolve;
    gsl_root_fsolver *solver;
    bool failed;
};

pn_flow *pn_flow_create(double scale)
{
    pn_flow *flow = calloc(1, sizeof *flow);
    if (!flow)
        return NULL;
    const double scales[DIMENSION] = {scale, scale, 1};
    flow->step = gsl_odeiv2_step_alloc(gsl_odeiv2_step_rk8pd, DIMENSION);
    flow->control = gsl_odeiv2_control_scaled_new(STEP_TOLERANCE, 0, 1, 0, scales, DIMENSION);
    flow->evolve = gsl_odeiv2_evolve_alloc(DIMENSION);
    flow->solver = gsl_root_fsolver_alloc(gsl_root_fsolver_brent);
    if (flow->step && flow->control && flow->evolve && flow->solver)
        return flow;
    pn_flow_free(flow);
    return NULL;
}

void pn_flow_free(pn_flow *flow)
{
    if (!flow)
        return;
    gsl_odeiv2_step_free(flow->step);
    gsl_odeiv2_control_free(flow->control);
    gsl_odeiv2_evolve_free(flow->evolve);
    gsl_root_fsolver_free(flow->solver);
    free(flow);
}

bool pn_flow_failed(const pn_flow *flow)
{
    return flow->failed;
}

static int slopes(double time, const double state[], double slope[], void *context)
{
    const pn_segment *segment = context;
    const pn_leg *leg = segment->leg;
    double speed = segment->from.speed + segment->drive.accel * time;
    pn_vec course = pn_direction(pn_leg_heading(leg, state[PROGRESS]));
    pn_vec velocity = pn_scale(course, speed);
    if (leg->kind == PN_GUIDED) {
        pn_vec sight = pn_sub(leg->target, segment->from.pose.at);
        sight = pn_sub(sight, (pn_vec){state[X], state[Y]});
        slope[PROGRESS] = pn_cross(velocity, sight) / pn_dot(sight, sight);
    } else if (leg->kind == PN_BLEND) {
        slope[PROGRESS] = speed;
    } else {
        slope[PROGRESS] = segment->drive.spin_rate + segment->drive.spin_accel * time;
        double side_speed = segment->from.side_speed + segment->drive.side_accel * time;
        velocity = pn_step(velocity, pn_left_of(course),
                           segment->from.is_reverse ? -side_speed : side_speed);
    }
    slope[X] = velocity.x;
    slope[Y] = velocity.y;
    return GSL_SUCCESS;
}

static void integrate(pn_flow *flow, const pn_segment *segment, double until, double state[])
{
    pn_segment context = *segment;
    gsl_odeiv2_system system = {slopes, NULL, DIMENSION, &context};

    // Without a reset, odeiv2 would begin with the slope that it last ended on.
    gsl_odeiv2_evolve_reset(flow->evolve);
    gsl_odeiv2_step_reset(flow->step);
    double time = 0;
    double step = until;
    for (int count = 0; time < until && !flow->failed; count++) {
        int status = gsl_odeiv2_evolve_apply(flow->evolve, flow->control, flow->step, &system,
                                             &time, until, &step, state);
        flow->failed = status != GSL_SUCCESS || count == MAX_STEPS || !isfinite(state[PROGRESS]);
    }
}

// A steered robot with a constant turn rate has a closed form, which is many times faster. The
// velocity is split into its value at half time, and the part that is odd about that time.
static void follow_constant_turn(const pn_segment *segment, double until, double state[])
{
    const pn_motion *from = &segment->from;
    double side = from->is_reverse ? -1 : 1;
    double half = until / 2;
    pn_vec accel = {segment->drive.accel, side * segment->drive.side_accel};
    pn_vec middle = pn_step((pn_vec){from->speed, side * from->side_speed}, accel, half);
    double x = segment->drive.spin_rate * half;
    // The spherical Bessel functions j0 and j1. Near 0, the closed form of j1 loses its digits.
    double j0 = x == 0 ? 1 : sin(x) / x;
    double j1 = fabs(x) < 0.05
                    ? x * (1.0 / 3 - x * x * (1.0 / 30 - x * x * (1.0 / 840 - x * x / 45360)))
                    : (j0 - cos(x)) / x;
    pn_vec mean = pn_step(pn_scale(middle, j0), pn_left_of(accel), half * j1);
    pn_vec shift = pn_rotate(pn_scale(mean, until),
                             pn_direction(pn_leg_heading(segment->leg, from->progress + x)));
    state[X] = shift.x;
    state[Y] = shift.y;
    state[PROGRESS] += 2 * x;
}

// The integral of hypot(x, across) from 0 to `along`, times two.
static double hypot_integral(double along, double across)
{
    double tail = across > fabs(along) * 1e-100 ? across * across * asinh(along / across) : 0;
    return along * hypot(along, across) + tail;
}

// The distance covered while the velocity changes evenly from `from` to `to`.
static double sliding_distance(pn_vec from, pn_vec to, double time)
{
    pn_vec change = pn_sub(to, from);
    double size = pn_length(change);
    if (size < 1e-6 * pn_length(from) || size == 0) // The closed form would lose its digits.
        return (pn_length(from) + pn_length(to)) / 2 * time;
    double along = pn_dot(from, change) / size;
    double across = fabs(pn_cross(from, change)) / size;
    return (hypot_integral(along + size, across) - hypot_integral(along, across)) / 2 / size * time;
}

static void update_speeds(pn_motion *motion, const pn_segment *segment, double time)
{
    const pn_motion *from = &segment->from;
    motion->spin_rate += segment->drive.spin_accel * time;
    motion->side_speed += segment->drive.side_accel * time;
    motion->speed = pn_max(from->speed + segment->drive.accel * time, 0);
    motion->odometer +=
        from->side_speed == 0 && motion->side_speed == 0
            ? (from->speed + motion->speed) / 2 * time
            : sliding_distance(pn_body_velocity(from), pn_body_velocity(motion), time);
    motion->turned += pn_turning_between(segment->leg, from, motion, time);
}

pn_motion pn_flow_at(pn_flow *flow, const pn_segment *segment, double time)
{
    const pn_leg *leg = segment->leg;
    pn_motion motion = segment->from;
    const pn_drive *drive = &segment->drive;
    if (leg->kind == PN_PAUSE)
        motion.progress += pn_max(time, 0);
    if (time <= 0 || (pn_is_at_rest(&motion) && drive->accel == 0 && drive->spin_accel == 0 &&
                      drive->side_accel == 0))
        return motion;

    double state[DIMENSION] = {0, 0, motion.progress};
    if (leg->kind == PN_STEERED && drive->spin_accel == 0)
        follow_constant_turn(segment, time, state);
    else
        integrate(flow, segment, time, state);
    if (flow->failed)
        return motion;
    motion.pose.at = pn_add(motion.pose.at, (pn_vec){state[X], state[Y]});
    motion.progress = state[PROGRESS];
    if (leg->kind == PN_GUIDED) {
        // The position gives the line of sight exactly, and the integral counts its whole turns.
        double integrated = leg->line_of_sight + motion.progress;
        motion.progress += pn_wrap(pn_bearing(motion.pose.at, leg->target) - integrated);
    }
    if (leg->kind == PN_STEERED) // which may turn for ever
        motion.progress = pn_wrap(motion.progress);
    motion.pose.heading = pn_wrap(pn_leg_heading(leg, motion.progress));
    update_speeds(&motion, segment, time);
    return motion;
}

typedef struct event_search {
    pn_flow *flow;
    const pn_segment *segment;
    pn_guard *guard;
    const void *context;
} event_search;

static double guard_at(double time, void *context)
{
    const event_search *search = context;
    pn_motion motion = pn_flow_at(search->flow, search->segment, time);
    return search->guard(&motion, search->context);
}

double pn_flow_locate(pn_flow *flow, const pn_segment *segment, pn_guard *guard,
                      const void *context, double before, double after)
{
    event_search search = {flow, segment, guard, context};
    if (guard_at(before, &search) <= 0)
        return before;
    if (guard_at(after, &search) >= 0)
        return after;

    gsl_function function = {guard_at, &search};
    gsl_root_fsolver_set(flow->solver, &function, before, after);
    for (int i = 0; i < MAX_ROOT_ITERATIONS && after - before > EVENT_TOLERANCE; i++) {
        gsl_root_fsolver_iterate(flow->solver);
        before = gsl_root_fsolver_x_lower(flow->solver);
        after = gsl_root_fsolver_x_upper(flow->solver);
    }
    return after;
}

static double short_of_target(const pn_motion *motion, const void *context)
{
    const pn_segment *segment = context;
    return pn_distance(motion->pose.at, segment->leg->target) - segment->drive.arrival_range;
}

// A blend ends after a known distance, so its time needs no search.
static double time_to_blend_end(const pn_segment *segment)
{
    if (segment->leg->kind != PN_BLEND)
        return INFINITY;
    double left = pn_clothoid_end(&segment->leg->path)->along - segment->from.progress;
    double speed = segment->from.speed;
    double square = speed * speed + 2 * segment->drive.accel * left;
    return left <= 0 ? 0 : square < 0 ? INFINITY : 2 * left / (speed + sqrt(square));
}

static void end_at_arrival(pn_flow *flow, pn_segment *segment, double blend_time)
{
    const pn_leg *leg = segment->leg;
    if (leg->kind == PN_BLEND) {
        double end = pn_clothoid_end(&leg->path)->along;
        segment->arrived = blend_time <= segment->duration || segment->to.progress >= end;
        segment->to.progress =
            segment->arrived ? pn_max(segment->to.progress, end) : segment->to.progress;
    } else if (leg->kind == PN_GUIDED && short_of_target(&segment->to, segment) <= 0) {
        segment->arrived = true;
        segment->duration =
            pn_flow_locate(flow, segment, short_of_target, segment, 0, segment->duration);
        segment->to = pn_flow_at(flow, segment, segment->duration);
    }
}

// The law is singular at the target, so one segment may close only part of the way to it.
static double time_clear_of_target(const pn_segment *segment)
{
    double top_speed = segment->from.speed + pn_max(segment->drive.accel, 0) * segment->duration;
    if (segment->leg->kind != PN_GUIDED || segment->drive.arrival_range == 0 || top_speed == 0)
        return segment->duration;
    double range = pn_distance(segment->from.pose.at, segment->leg->target);
    return pn_max(range - segment->drive.arrival_range / 2, 0) / top_speed;
}

static double time_to_zero(double value, double rate)
{
    return value * rate < 0 ? -value / rate : INFINITY;
}

pn_segment pn_flow_advance(pn_flow *flow, const pn_leg *leg, const pn_motion *from, pn_drive drive,
                           double duration)
{
    if (from->speed == 0)
        drive.accel = pn_max(drive.accel, 0);
    pn_segment segment = {.leg = leg, .drive = drive, .from = *from, .duration = duration};
    segment.from.spin_rate = drive.spin_rate;
    double rest_time = time_to_zero(from->speed, drive.accel);
    double spin_time = time_to_zero(drive.spin_rate, drive.spin_accel);
    double side_time = time_to_zero(from->side_speed, drive.side_accel);
    double blend_time = time_to_blend_end(&segment);
    segment.duration = pn_min(pn_min(duration, time_clear_of_target(&segment)),
                              pn_min(pn_min(rest_time, spin_time), pn_min(side_time, blend_time)));
    segment.to = pn_flow_at(flow, &segment, segment.duration);
    end_at_arrival(flow, &segment, blend_time);
    if (rest_time <= segment.duration + EVENT_TOLERANCE)
        segment.to.speed = 0;
    if (spin_time <= segment.duration + EVENT_TOLERANCE)
        segment.to.spin_rate = 0;
    if (side_time <= segment.duration + EVENT_TOLERANCE)
        segment.to.side_speed = 0;
    return segment;
}
