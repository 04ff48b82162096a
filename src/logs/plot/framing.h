// Which part of the world a picture of a run should show.
#ifndef PN_LOGS_PLOT_FRAMING_H
#define PN_LOGS_PLOT_FRAMING_H

#include "base/shapes.h"
#include "src/logs/plot/trail.h"

// The paths and goals with a margin, or the whole world if that is not much larger. `trails` has
// one trail for each robot.
pn_box pn_frame_run(const pn_sim *sim, const pn_trail *trails);

#endif
