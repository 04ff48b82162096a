// The maps of ROS's map server: a YAML file that names an image, read by Nav2's rules.
#ifndef PN_SCENES_MAPS_ROS_MAP_H
#define PN_SCENES_MAPS_ROS_MAP_H

#include "base/path.h"
#include "base/warnings.h"
#include "scenes/world/raster.h"

// Adds the image's path to `inputs`. `text` is modified.
bool pn_ros_map_read(pn_raster *raster, pn_warnings *warnings, pn_paths *inputs, char *text,
                     const char *path, pn_error *error);

#endif
