// One robot's processes, and the messages that go round them: world, scan, map, leg, pose.
#ifndef PN_COORDINATOR_ROBOT_H
#define PN_COORDINATOR_ROBOT_H

#include "planner/planner.h"
#include "sensors/sonar.h"
#include "src/coordinator/audience.h"
#include "src/coordinator/contact.h"
#include "src/coordinator/table.h"

typedef struct pn_robot {
    const pn_robot_spec *spec;
    const pn_world *world;
    const pn_audience *audience;
    pn_table table;

    pn_sonar sonar;
    pn_perception senses;
    pn_planner planner;
    pn_flow *flow;
    pn_contact contact;

    pn_leg leg;
    pn_motion motion;
    bool arrived; // the last piece ended at the leg's arrival
    pn_state state;
    pn_summary summary;
    long next_sample[PN_MAX_WATCHERS];
} pn_robot;

// `period` is the time between two calls of pn_robot_advance.
bool pn_robot_init(pn_robot *robot, const pn_scenario *scenario, int index, double period,
                   const pn_audience *audience);
void pn_robot_free(pn_robot *robot);

void pn_robot_sense(pn_robot *robot);

// Plans and moves until the given time, or until its run ends.
bool pn_robot_advance(pn_robot *robot, double until, pn_error *error);

// Ends its run for a reason of the coordinator's own.
bool pn_robot_halt(pn_robot *robot, pn_event event, pn_error *error);

#endif
