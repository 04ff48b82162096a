// The plot's background: the true world, and the maps that the robots built of it.
#ifndef PN_LOGS_PLOT_BACKGROUND_H
#define PN_LOGS_PLOT_BACKGROUND_H

#include "scenes/scenario/scenario.h"
#include "sensors/mapping/occupancy_grid.h"
#include "src/logs/plot/canvas.h"

void pn_draw_keep_out(const pn_canvas *canvas, const pn_requirements *require);

// Both are false if memory ran out.
bool pn_draw_world(const pn_canvas *canvas, const pn_world *world);

// For PN_FREE, draws the cells that any robot has mapped as free. Otherwise draws the cells whose
// evidence of an obstacle is at least `belief`.
bool pn_draw_belief(const pn_canvas *canvas, const pn_sim *sim, pn_belief belief);

#endif
