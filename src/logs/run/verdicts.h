// The monitors' verdicts, for summary.json and for the terminal.
#ifndef PN_LOGS_RUN_VERDICTS_H
#define PN_LOGS_RUN_VERDICTS_H

#include "pronav/pronav.h"

#include <stdio.h>

// The members "monitors" and "passed" of an object, with no comma after the last. `robot` may be
// PN_ANY_ROBOT.
void pn_print_verdicts_json(FILE *stream, int indent, const pn_sim *sim, int robot);

// A line for each monitor that was breached, or one to say that none was.
void pn_print_verdicts(FILE *stream, const pn_sim *sim);

// Whether the verdict is a breach that the robot's outcome does not already imply. For example, the
// outcome `collided` implies a breach of no_contact.
bool pn_is_breach_beyond_outcome(const pn_sim *sim, const pn_verdict *verdict);

#endif
