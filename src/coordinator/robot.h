// One robot's processes, and the messages that go round them: world, scan, map, leg, pose.
#ifndef PN_COORDINATOR_ROBOT_H
#define PN_COORDINATOR_ROBOT_H

#include "planner/planner.h"
#include "sensors/simulation/rangefinder.h"
#include "src/collision/static_collision.h"
#include "src/coordinator/observers.h"
#include "src/coordinator/readings.h"
#include "src/coordinator/table.h"
#include "src/coordinator/user_controller.h"

typedef struct pn_robot {
    const pn_robot_spec *spec;
    const pn_observers *observers;
    pn_table table;

    pn_rangefinder finders[PN_SENSORS];
    pn_readout readouts[PN_SENSORS];
    pn_perception senses;
    pn_planner planner;
    pn_user_controller pilot; // which stands in for the planner if the robot has a controller
    pn_disc *circles;         // what the tangent strategy is told
    pn_flow *flow;
    pn_static_collision contact;

    // As of state.time.
    pn_leg leg;
    pn_motion motion;
    bool arrived;    // the last segment ended at the leg's arrival
    bool has_caught; // its moving goal
    bool is_trapped; // and waits for the time limit
    size_t goal;
    pn_state state;
    pn_summary summary;
    double switched_at;

    // What it is about to do, from state.time to segment_end.
    pn_segment segment;
    double segment_end;
    pn_event end_event; // PN_CONTACT or PN_AT_GOAL, if that is what ends the segment
    int stalls;         // segments in a row that took no time
} pn_robot;

// Starts zeroed; free it either way. `period` is the longest time between two of its reviews.
bool pn_robot_init(pn_robot *robot, const pn_scenario *scenario, int index, double period,
                   const pn_observers *observers);
void pn_robot_free(pn_robot *robot);

static inline bool pn_robot_is_running(const pn_robot *robot)
{
    return robot->summary.outcome == PN_RUNNING;
}

static inline bool pn_has_user_controller(const pn_robot *robot)
{
    return robot->pilot.controller.decide != NULL;
}

static inline const pn_goal *pn_robot_goal(const pn_robot *robot)
{
    return &robot->spec->goals.items[robot->goal];
}

void pn_robot_sense(pn_robot *robot, pn_sensor sensor, const pn_surroundings *around);

// Reviews its leg, makes any switch, and works out its next segment, which ends by `until`.
bool pn_robot_plan(pn_robot *robot, double until, pn_error *error);

// Where it is, or will be, at a time within its segment.
pn_motion pn_robot_motion_at(const pn_robot *robot, double time);
pn_state pn_robot_state_at(const pn_robot *robot, double time);

// Ends its segment early, in a end_event that the coordinator has foreseen.
void pn_robot_cut_short(pn_robot *robot, double time, pn_event end_event);

// Moves to the end of its segment, and meets its end_event.
bool pn_robot_drive(pn_robot *robot, pn_error *error);

// Ends its run for a reason of the coordinator's own.
bool pn_robot_halt(pn_robot *robot, pn_event event, pn_error *error);

#endif
