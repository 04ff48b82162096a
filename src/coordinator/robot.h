// One robot: its perceptual, planning and acting systems, and the data that passes between them.
#ifndef PN_COORDINATOR_ROBOT_H
#define PN_COORDINATOR_ROBOT_H

#include "planner/given_legs.h"
#include "planner/planner.h"
#include "sensors/simulation/odometry.h"
#include "sensors/simulation/rangefinder.h"
#include "src/collision/dynamic_collision.h"
#include "src/collision/static_collision.h"
#include "src/coordinator/observers.h"
#include "src/coordinator/readings.h"
#include "src/coordinator/user_controller.h"

// Where the robot's legs come from.
typedef enum pn_leg_source {
    PN_FROM_PLANNER,
    PN_FROM_SCENARIO, // until the given legs are over; then the planner takes over
    PN_FROM_CONTROLLER,
    PN_FROM_NOWHERE, // it is trapped, and waits for the time limit
} pn_leg_source;

typedef struct pn_robot {
    const pn_robot_spec *spec;
    const pn_observers *observers;

    pn_rangefinder finders[PN_SENSORS];
    pn_readout readouts[PN_SENSORS];
    pn_odometry odometry;
    pn_perception perception;
    bool maps;          // its scans go into the perception
    bool has_last_scan; // where its run ended

    pn_logic logic;
    pn_leg_source source;
    pn_planner planner;
    pn_given_legs given;
    pn_user_controller user;
    pn_disc *circles; // what the tangent strategy is told

    pn_flow *flow;
    pn_static_collision collision;
    pn_motion_cache motions;

    // As of state.time.
    pn_manoeuvre manoeuvre;
    pn_motion motion;
    bool has_caught; // its moving goal
    size_t goal;
    pn_state state;
    pn_summary summary;
    double switched_at;

    // What it is about to do, from state.time on.
    pn_timed_segment timed;
    pn_event end_event; // PN_CONTACT or PN_AT_GOAL, if that is what ends the segment
    char hit[sizeof((pn_transition){0}).hit]; // with PN_CONTACT
    int stalls;                               // segments in a row that took no time
} pn_robot;

// Starts zeroed, and is made by pn_robot_init; free it either way.
void pn_robot_free(pn_robot *robot);

static inline bool pn_robot_is_running(const pn_robot *robot)
{
    return robot->summary.outcome == PN_RUNNING;
}

static inline const pn_goal *pn_robot_goal(const pn_robot *robot)
{
    return &robot->spec->goals.items[robot->goal];
}

static inline pn_moving_body pn_robot_body(pn_robot *robot)
{
    return (pn_moving_body){&robot->spec->body.footprint, NULL, &robot->timed, robot->flow,
                            &robot->motions};
}

// Brings its public state and summary up to this time.
void pn_robot_publish(pn_robot *robot, double time);

void pn_robot_sense(pn_robot *robot, pn_sensor sensor, const pn_surroundings *around);

// For a robot with a controller.
const pn_observation *pn_robot_observe(pn_robot *robot);

// Reviews its leg, makes any switch, and works out its next segment, which ends by `until`.
bool pn_robot_plan(pn_robot *robot, double until, pn_error *error);

// Where it is, or will be, at a time within its segment.
pn_state pn_robot_state_at(const pn_robot *robot, double time);

// Likewise, or where its run ended.
pn_motion pn_robot_motion_at(const pn_robot *robot, double time);

// Ends its segment early, with an event that the coordinator has found.
void pn_robot_cut_short(pn_robot *robot, double time, pn_event end_event);

// Moves to the end of its segment, and takes the event there.
void pn_robot_drive(pn_robot *robot);

// Ends its run for a reason of the coordinator's own.
void pn_robot_stop(pn_robot *robot, pn_event event);

#endif
