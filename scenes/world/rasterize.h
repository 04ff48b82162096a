// Rasterizes shapes into the cells of a grid.
#ifndef PN_SCENES_WORLD_RASTERIZE_H
#define PN_SCENES_WORLD_RASTERIZE_H

#include "scenes/world/obstacle.h"
#include "scenes/world/raster.h"

// Opens the cells that no shape overlaps. The shapes must lie within the raster, which must not be
// rotated. False if memory ran out.
bool pn_draw_shapes(pn_raster *raster, const pn_obstacles *shapes);

#endif
