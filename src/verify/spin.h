// The model checker Spin and the C compiler that it needs, started in a temporary folder.
#ifndef PN_VERIFY_SPIN_H
#define PN_VERIFY_SPIN_H

#include "base/file.h"

#include <limits.h>

typedef struct pn_spin {
    char folder[PATH_MAX]; // empty until it is made
    pn_file output;        // of the program that ran last
} pn_spin;

// Builds the model's verifier. Close it whether or not this succeeds.
bool pn_spin_open(pn_spin *spin, const char *model, pn_error *error);
void pn_spin_close(pn_spin *spin);

// Searches all behaviours for one that breaks the `ltl` claim. If the claim holds, the output is
// the verifier's report; if not, it is what the model prints along a short counterexample.
bool pn_spin_check(pn_spin *spin, const char *claim, bool *holds, pn_error *error);

#endif
