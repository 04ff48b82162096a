// The hybrid process in three notations, each made from a transition table.
#ifndef PN_VERIFY_MODEL_H
#define PN_VERIFY_MODEL_H

#include "src/monitors/rules.h"

#include <stdio.h>

// The model's names, such as "leg_arrived" and "smoothpath".
const char *pn_event_name(pn_event event);
const char *pn_proposition_name(pn_proposition proposition);

// Such as "stopped or path_smoothing", for a bit for each mode.
void pn_print_modes(FILE *stream, unsigned modes, const char *between);

void pn_print_promela(FILE *stream, pn_table table);
void pn_print_diagram(FILE *stream, pn_table table); // for Graphviz
void pn_print_equations(FILE *stream, pn_table table);

// The text of processes.pml, which the build puts here.
extern const unsigned char pn_processes_pml[];

#endif
