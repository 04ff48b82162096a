// plot.svg: a finished run as a figure.
#ifndef PN_LOGS_PLOT_PLOT_H
#define PN_LOGS_PLOT_PLOT_H

#include "src/logs/plot/trail.h"

#include <stdio.h>

// There is a trail for each robot. False if memory ran out.
bool pn_print_plot(FILE *stream, const pn_sim *sim, const pn_trail *trails);

#endif
