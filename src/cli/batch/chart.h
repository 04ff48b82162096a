// A batch as a figure: for each setting, the success rate and the times to the goal.
#ifndef PN_BATCH_CHART_H
#define PN_BATCH_CHART_H

#include "src/cli/batch/statistics.h"

void pn_print_chart(FILE *stream, const pn_experiment *experiment, const pn_statistics *statistics);

#endif
