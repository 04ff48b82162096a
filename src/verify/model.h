// The logic in three notations, each made from its automaton.
#ifndef PN_VERIFY_MODEL_H
#define PN_VERIFY_MODEL_H

#include "src/monitors/table.h"
#include "src/verify/automaton.h"

#include <stdio.h>

// The paper's name for it, such as "smoothpath".
const char *pn_proposition_name(pn_proposition proposition);

// The model for Spin, whose claims compare the logic with the table.
void pn_print_promela(FILE *stream, const pn_automaton *automaton, pn_table table);

void pn_print_diagram(FILE *stream, const pn_automaton *automaton); // for Graphviz
void pn_print_equations(FILE *stream, const pn_automaton *automaton);

// The text of claims.pml, which the build puts here.
extern const unsigned char pn_claims_pml[];

#endif
