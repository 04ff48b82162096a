// The monitors' verdicts, for summary.json and for people.
#ifndef PN_LOGS_RUN_VERDICTS_H
#define PN_LOGS_RUN_VERDICTS_H

#include "pronav/pronav.h"

#include <stdio.h>

// The members "passed" and "monitors" of an object, with no comma after the last. `robot` may be
// PN_ANY_ROBOT.
void pn_print_verdicts_json(FILE *stream, int indent, const pn_sim *sim, int robot);

// A line for each monitor that was breached, or one to say that none was.
void pn_print_verdicts(FILE *stream, const pn_sim *sim);

// Whether it is a breach that the robot's outcome does not tell already, as a collision does.
bool pn_is_hidden_breach(const pn_sim *sim, const pn_verdict *verdict);

#endif
