// Turns the shapes of a world into obstacles, and reports what may surprise the user.
#ifndef PN_SCENES_GAZEBO_PROJECTION_H
#define PN_SCENES_GAZEBO_PROJECTION_H

#include "scenes/gazebo/scene.h"

// The heights are measured from `floor`.
bool pn_sdf_project(const pn_sdf_scene *scene, double floor, pn_heights heights,
                    pn_obstacles *obstacles, pn_sdf_report *report, pn_error *error);

#endif
