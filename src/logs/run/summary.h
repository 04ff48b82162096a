// A run's metrics: summary.json, and a one-line form for the terminal.
#ifndef PN_LOGS_RUN_SUMMARY_H
#define PN_LOGS_RUN_SUMMARY_H

#include "pronav/pronav.h"

#include <stdio.h>

// The summary of all robots together: the first outcome that is not `reached`; the worst time,
// clearance and distance from the goal; and the sum of each other metric.
pn_summary pn_total_summary(const pn_sim *sim);

void pn_print_summary(FILE *stream, const pn_sim *sim, double sample_rate);

// Such as "reached after 18.35 s: path 8.61 m, least clearance 0.104 m".
void pn_print_outcome(FILE *stream, const pn_summary *summary);

#endif
