// What a robot is told of its scenario. Its planner learns nothing of the world but by these.
#ifndef PN_COORDINATOR_ROBOT_SETUP_H
#define PN_COORDINATOR_ROBOT_SETUP_H

#include "src/coordinator/robot.h"

// Gives the robot, whose spec is set, its sensors, its perception and its planner.
bool pn_robot_setup(pn_robot *robot, const pn_scenario *scenario, double period);

#endif
