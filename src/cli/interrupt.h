// Ctrl-C and its kin, put off while a command has unfinished files to clear away.
#ifndef PN_CLI_INTERRUPT_H
#define PN_CLI_INTERRUPT_H

#include "pronav/pronav.h"

// From here on a signal only makes pn_interrupted true, so the command must ask it often.
void pn_interrupt_defer(void);

// Fills *error when it is true.
bool pn_interrupted(pn_error *error);

// Ends the program by the signal that was put off, if any, so that a shell's loop stops too.
void pn_interrupt_deliver(void);

#endif
