// The rows of transitions.csv and trajectory.csv.
#ifndef PN_LOGS_CSV_H
#define PN_LOGS_CSV_H

#include "pronav/pronav.h"

#include <stdio.h>

// Decimals of times, positions, headings and the law's numbers. The law multiplies the rounding of
// a position by N over the range, and with these it can still be checked from the logs.
enum {
    PN_FINE_DECIMALS = 9
};

void pn_print_transitions_header(FILE *stream);
void pn_print_transition(FILE *stream, const pn_transition *transition, const char *robot);

void pn_print_trajectory_header(FILE *stream);
void pn_print_state(FILE *stream, const pn_state *state, const char *robot);

#endif
