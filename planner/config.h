// What a planner is told: before it starts, of its robot; and at each review, of the moment.
#ifndef PN_PLANNER_CONFIG_H
#define PN_PLANNER_CONFIG_H

#include "base/shapes.h"
#include "kinematics/body.h"
#include "kinematics/flow.h"
#include "kinematics/given_leg.h"

#include <stdint.h>

typedef struct pn_planner_config {
    pn_body body;
    double goal_tolerance;
    pn_strategy strategy;
    double margin; // the gap from the rim to keep where there is room
    double gain;   // N for every leg; 0 to choose it for each
    double period; // the longest time between two reviews
    double ping_period;
    const pn_given_leg *legs;
    size_t leg_count;
    const pn_disc *circles; // round the obstacles, for the one strategy that is told of them
    size_t circle_count;
    uint64_t seed, stream; // of its random numbers
} pn_planner_config;

typedef struct pn_planner_input {
    double time;
    pn_motion motion;
    bool arrived; // the flow stopped at the leg's arrival
    pn_vec goal, goal_velocity;
    bool goal_moves; // now or later; the coordinator then judges when it is caught
    bool has_caught; // the moving goal, so that all that is left is to stop
} pn_planner_input;

// The robot aims to rest this near a target: well within the tolerance, and clear of the law's
// singularity.
static inline double pn_resting_range(const pn_planner_config *brief)
{
    return pn_min(brief->goal_tolerance / 2, brief->body.radius / 8);
}

#endif
