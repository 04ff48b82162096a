// The maps of ROS's map server: a YAML file that names an image, read by Nav2's rules.
#ifndef PN_SCENES_MAPS_ROS_MAP_H
#define PN_SCENES_MAPS_ROS_MAP_H

#include "base/path.h"
#include "scenes/maps/image.h"

// Adds the image's path to `inputs`.
bool pn_ros_map_read(pn_raster *raster, pn_paths *inputs, const char *text, const char *path,
                     pn_error *error);

// An image with no YAML file, by the map saver's usual thresholds.
bool pn_bare_image_read(pn_raster *raster, const pn_file *file, const char *path, pn_error *error);

#endif
