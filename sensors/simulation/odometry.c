#include "sensors/simulation/odometry.h"

// The distance that the wheels on each side roll.
typedef struct travel {
    double left, right;
} travel;

bool pn_odometry_init(pn_odometry *odometry, const pn_robot_spec *robot, const pn_motion *start,
                      uint64_t seed, uint64_t stream)
{
    *odometry = (pn_odometry){.robot = robot, .truth = *start, .estimate = start->pose};
    if (robot->odometry.is_enabled)
        odometry->random = pn_random_create(seed, stream);
    return odometry->random || !robot->odometry.is_enabled;
}

void pn_odometry_free(pn_odometry *odometry)
{
    pn_random_free(odometry->random);
}

static travel true_travel(const pn_odometry *odometry, const pn_motion *now)
{
    pn_pose from = pn_body_pose(&odometry->truth);
    double turn = pn_wrap(pn_body_pose(now).heading - from.heading);
    double distance = (now->odometer - odometry->truth.odometer) * (now->is_reverse ? -1 : 1);
    if (odometry->robot->body.drive == PN_OMNI) // whose odometer counts sideways motion too
        distance = pn_dot(pn_sub(now->pose.at, from.at), pn_direction(from.heading + turn / 2));
    double difference = turn * odometry->robot->body.track / 2;
    return (travel){distance - difference, distance + difference};
}

// The errors are applied to the true displacement, so that perfect wheels give the exact pose on
// any curve.
static pn_pose advance(const pn_odometry *odometry, const pn_motion *now, travel real, travel noise)
{
    const pn_odometry_spec *spec = &odometry->robot->odometry;
    pn_pose from = pn_body_pose(&odometry->truth);
    travel measured = {real.left * spec->left_scale + noise.left,
                       real.right * spec->right_scale + noise.right};
    double track = odometry->robot->body.track;
    double turn = (measured.right - measured.left) / (track * spec->track_scale);
    double turn_error = turn - (real.right - real.left) / track;
    double distance_error = (measured.left + measured.right - real.left - real.right) / 2;

    pn_pose estimate = odometry->estimate;
    pn_vec step = pn_rotate(pn_sub(now->pose.at, from.at),
                            pn_direction(estimate.heading - from.heading + turn_error / 2));
    step = pn_step(step, pn_direction(estimate.heading + turn / 2), distance_error);
    return (pn_pose){pn_add(estimate.at, step), pn_wrap(estimate.heading + turn)};
}

void pn_odometry_update(pn_odometry *odometry, const pn_motion *now)
{
    if (!odometry->random)
        return;
    double noise = odometry->robot->odometry.noise;
    travel real = true_travel(odometry, now);
    double left = pn_random_normal(odometry->random, noise * sqrt(fabs(real.left)));
    double right = pn_random_normal(odometry->random, noise * sqrt(fabs(real.right)));
    odometry->estimate = advance(odometry, now, real, (travel){left, right});
    odometry->truth = *now;
}

pn_pose pn_odometry_at(const pn_odometry *odometry, const pn_motion *now)
{
    return odometry->random ? advance(odometry, now, true_travel(odometry, now), (travel){0, 0})
                            : pn_body_pose(now);
}
