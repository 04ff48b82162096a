#include "tests/support/situations.h"

#include "src/coordinator/robot_setup.h"

#include <stdlib.h>

static void free_robot(void *robot)
{
    pn_robot_free(robot);
    free(robot);
}

pn_situation *situation_at_start(const pn_scenario *scenario, double speed)
{
    pn_robot *robot = keep(calloc(1, sizeof *robot), free_robot);
    assert_non_null(robot);
    assert_true(pn_robot_init(robot, scenario, 0, 0.05, NULL));
    for (int sensor = 0; sensor < PN_SENSORS; sensor++)
        if (robot->finders[sensor].scan.count > 0)
            pn_robot_sense(robot, sensor, &(pn_surroundings){.world = &scenario->world});
    pn_pose pose = robot->motion.pose;
    robot->manoeuvre.guided =
        pn_guided_leg(pose, pn_step(pose.at, pn_direction(pose.heading), 100), 3);
    pn_planner_input input = {.motion = {.pose = pose, .speed = speed},
                              .manoeuvre = &robot->manoeuvre,
                              .goal = pn_robot_goal(robot)->path.points.items[0]};
    pn_planner_begin_trip(&robot->planner, &input, PN_STARTED);
    pn_refresh_strategy(&robot->planner.situation);
    return &robot->planner.situation;
}
