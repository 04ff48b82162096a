// A map file as a grid of square cells, each open or solid.
#ifndef PN_SCENES_RASTER_H
#define PN_SCENES_RASTER_H

#include "base/bitgrid.h"
#include "base/vec.h"
#include "pronav/pronav.h"

typedef struct pn_raster {
    pn_bitgrid open; // row 0 is the lowest; what the map calls unknown is not open
    double cell;     // metres; 0 if the file states none
    pn_pose origin;  // of the lower left corner
} pn_raster;

// Reads a map in any of the known formats.
bool pn_raster_load(pn_raster *raster, const char *path, pn_error *error);
void pn_raster_free(pn_raster *raster);

#endif
