// Wheel odometry: the pose that the robot would compute from its wheel encoders.
//
// The distance measured on each side has a scale error, and a normal error whose variance is
// proportional to the distance (Siegwart and Nourbakhsh, 2004). So the spread of the error does not
// depend on the length of a tick.
#ifndef PN_SENSORS_SIMULATION_ODOMETRY_H
#define PN_SENSORS_SIMULATION_ODOMETRY_H

#include "base/random.h"
#include "kinematics/leg.h"
#include "scenes/scenario/scenario.h"

typedef struct pn_odometry {
    const pn_robot_spec *robot;
    pn_random *random; // NULL if the robot has no odometry
    pn_motion truth;   // at the last update
    pn_pose estimate;  // likewise
} pn_odometry;

// The estimate starts at the true pose. False if memory ran out; free it either way.
bool pn_odometry_init(pn_odometry *odometry, const pn_robot_spec *robot, const pn_motion *start,
                      uint64_t seed, uint64_t stream);
void pn_odometry_free(pn_odometry *odometry);

// Adds the motion since the last update, which must have turned by less than a half turn.
void pn_odometry_update(pn_odometry *odometry, const pn_motion *now);

// The estimate between two updates. It draws no noise, so a log's sample rate changes nothing.
// With no odometry, it is the true pose.
pn_pose pn_odometry_at(const pn_odometry *odometry, const pn_motion *now);

#endif
