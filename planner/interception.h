// Where to meet a goal that moves. The robot is told its place and velocity, and not its path.
#ifndef PN_PLANNER_INTERCEPTION_H
#define PN_PLANNER_INTERCEPTION_H

#include "planner/situation.h"

// The point of the goal's present course that the robot can reach first: the apex of the collision
// triangle, on which the line of sight stands still.
pn_vec pn_meeting_point(const pn_situation *in);

// Whether the goal will pass by the robot's aim, or through it before the robot can be there.
bool pn_aim_is_stale(const pn_situation *in);

#endif
