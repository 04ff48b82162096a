// Gazebo's worlds, in the Simulation Description Format. A world is read in four steps: its files
// (includes.h), their shapes (scene.h), the floor (floor.h) and the obstacles (projection.h).
#ifndef PN_SCENES_GAZEBO_SDF_H
#define PN_SCENES_GAZEBO_SDF_H

#include "base/file.h"
#include "base/path.h"
#include "base/warnings.h"
#include "scenes/gazebo/solid.h"

typedef struct pn_sdf_options {
    pn_heights heights;  // above the floor
    pn_paths model_path; // the user's own folders of models
} pn_sdf_options;

// Metres. Above a carpet and below a table's top.
#define PN_SDF_DEFAULTS ((pn_sdf_options){.heights = {0.02, 0.5}})

// Adds the obstacles, the warnings, and the paths of the other files that it reads. It may free
// and empty `text`.
bool pn_sdf_read(pn_obstacles *obstacles, pn_warnings *warnings, pn_paths *inputs, pn_file *text,
                 const char *path, const pn_sdf_options *options, pn_error *error);

#endif
