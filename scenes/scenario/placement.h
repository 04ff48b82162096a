// Whether a robot has room to stand at a place.
#ifndef PN_SCENES_SCENARIO_PLACEMENT_H
#define PN_SCENES_SCENARIO_PLACEMENT_H

#include "scenes/scenario/scenario.h"

// With a heading of NaN, it is enough that the footprint fits at one whole degree.
bool pn_footprint_fits(const pn_world *world, const pn_footprint *footprint, pn_pose pose);

// The same for one obstacle.
bool pn_footprint_clears(const pn_obstacle *obstacle, const pn_footprint *footprint, pn_pose pose);

// The errors of these checks give only the cause.

// The largest disc about the robot's origin must fit somewhere within `tolerance` of the point.
bool pn_check_position(const pn_world *world, const pn_body *body, pn_vec at, double tolerance,
                       pn_error *error);

// A polygon must also fit with its heading.
bool pn_check_heading(const pn_world *world, const pn_body *body, pn_pose pose, pn_error *error);

// Both of these, for a robot's start.
bool pn_check_start(const pn_world *world, const pn_body *body, pn_pose start, pn_error *error);

// Whether a robot that starts with this pose would touch a mover, or another of the first `count`
// robots. If so, *name says which, such as "the robot 'a'".
bool pn_start_touches(const pn_scenario *scenario, size_t robot, pn_pose start, size_t count,
                      pn_error *name);

#endif
