// The options that say how a Gazebo world is read, and where trips are drawn.
#ifndef PN_CLI_MAP_OPTIONS_H
#define PN_CLI_MAP_OPTIONS_H

#include "base/shapes.h"
#include "scenes/gazebo/sdf.h"
#include "src/cli/command.h"

// Rows for a command's table of options.
// clang-format off
#define PN_HEIGHTS_OPTION \
    {"heights", 0, "LOW,HIGH", "in a Gazebo world, what is between these heights\nabove the floor is solid (default 0.02,0.5)"}
#define PN_MODEL_PATH_OPTION \
    {"model-path", 0, "DIR", "look here first for a Gazebo world's models;\nmay be repeated"}
#define PN_AREA_OPTION \
    {"area", 0, "X0,Y0,X1,Y1", "draw starts and goals within this box"}
// clang-format on

// Takes the places of the two options. Free options->model_path whether or not it succeeds.
bool pn_sdf_options_read(pn_sdf_options *options, const pn_arguments *arguments, int heights,
                         int model_path, pn_error *error);

// Refuses those two options, for a map that is not a Gazebo world.
bool pn_sdf_options_refuse(const pn_arguments *arguments, int heights, int model_path,
                           pn_error *error);

// Leaves *area as it is if the option was not given.
bool pn_option_area(const pn_arguments *arguments, int option, pn_box *area, pn_error *error);

#endif
