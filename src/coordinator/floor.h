// Hands a map to the grid planners, which count rows from the top and know nothing of scenes.
#ifndef PN_COORDINATOR_FLOOR_H
#define PN_COORDINATOR_FLOOR_H

#include "planner/grid/round.h"
#include "scenes/world/raster.h"

// False if memory ran out. Free the floor plan either way.
bool pn_floor_from_raster(pn_floor_plan *floor, const pn_raster *raster, pn_error *error);
void pn_floor_free(pn_floor_plan *floor);

// The centre of a cell of the floor plan, in the world.
pn_vec pn_floor_place(const pn_raster *raster, pn_cell cell);

#endif
