// The serving round of a floor plan, as a list of goals for the continuous robot.
#ifndef PN_COORDINATOR_SERVE_H
#define PN_COORDINATOR_SERVE_H

#include "scenes/scenario/scenario.h"

// Gives the robot a goal for each stop. False, with the cause alone, unless every table can be
// reached and the robot fits at every stop.
bool pn_serve_tables(pn_robot_spec *robot, const pn_world *world, pn_error *error);

#endif
