// How far along a leg the robot is proved to touch nothing. It never goes faster than it can stop
// within that, so no choice of the planner's can drive it into something that stands still.
#ifndef PN_PLANNER_LOCAL_SAFETY_H
#define PN_PLANNER_LOCAL_SAFETY_H

#include "planner/config.h"
#include "sensors/perception.h"

// Every strategy keeps its guided legs within these: the tightest curve, in robot radii, which the
// proof's margin allows for; and the greatest lead, in radians, past which the robot turns first.
#define PN_TIGHTEST_CURVE 0.5
#define PN_WIDEST_LEAD (PN_PI * 4 / 9)

// The proved length from the pose on. It looks no further than `wanted`, and is infinite if a
// guided leg is proved all the way to where the robot rests.
double pn_proved_length(const pn_perception *senses, const pn_planner_config *brief,
                        const pn_leg *leg, pn_pose pose, double wanted);

// Whether the robot, at this speed, can take up the leg within its limits and stop on it in time.
bool pn_can_begin(const pn_perception *senses, const pn_planner_config *brief, const pn_leg *leg,
                  double speed);

#endif
