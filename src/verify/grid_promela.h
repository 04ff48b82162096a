// The robot that senses one cell ahead and its grid controller, as two Promela processes.
#ifndef PN_VERIFY_GRID_PROMELA_H
#define PN_VERIFY_GRID_PROMELA_H

#include "src/verify/grid_check.h"

#include <stdio.h>

// The model has an ltl claim for each pn_grid_property.
void pn_grid_print_promela(FILE *stream, const pn_grid_claim *claim);

#endif
