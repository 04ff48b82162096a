// Text maps, with one character for each cell. Both readers modify the text.
#ifndef PN_SCENES_MAPS_TEXT_MAP_H
#define PN_SCENES_MAPS_TEXT_MAP_H

#include "scenes/world/raster.h"

bool pn_is_movingai(const char *text);
bool pn_movingai_read(pn_raster *raster, char *text, const char *path, pn_error *error);

// The length in bytes of the title lines above a grid of 0 and 1. It is 0 for any other text.
size_t pn_text_grid_title(const char *text);

// Either 0 for open and 1 for solid, with or without separators; or a floor plan, with # for walls,
// a space or a dot for floor, S and C on open cells and digits on solid ones.
bool pn_text_grid_read(pn_raster *raster, char *text, const char *path, pn_error *error);

#endif
