// The map that a robot built, as ROS's map server reads it, cropped to what was seen.
#ifndef PN_LOGS_RUN_BUILT_MAP_H
#define PN_LOGS_RUN_BUILT_MAP_H

#include "sensors/mapping/occupancy_grid.h"

#include <stdio.h>

// `image` is the name of the PGM file, and must need no quotes.
void pn_print_map_yaml(FILE *stream, const pn_map *map, const char *image);
void pn_print_map_pgm(FILE *stream, const pn_map *map);

#endif
