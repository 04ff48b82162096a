// Which part of the world a picture of a run should show.
#ifndef PN_LOGS_PLOT_FRAMING_H
#define PN_LOGS_PLOT_FRAMING_H

#include "base/shapes.h"
#include "src/logs/plot/trail.h"

// The paths and goals with their surroundings, or the whole world where that is not much more.
// There is a trail for each robot.
pn_box pn_frame_run(const pn_sim *sim, const pn_trail *trails);

#endif
