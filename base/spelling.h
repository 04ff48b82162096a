// Help with an unknown name: a spelling suggestion, and a list of the known names.
#ifndef PN_BASE_SPELLING_H
#define PN_BASE_SPELLING_H

#include "base/error.h"

#include <stddef.h>

// Set only `typed`, then call pn_guess_offer with each known name.
typedef struct pn_guess {
    const char *typed;
    const char *meant; // NULL while no name is similar enough to suggest
    size_t distance;
    bool is_typo; // it differs by a few letters, and is not only a substring match
} pn_guess;

void pn_guess_offer(pn_guess *guess, const char *name);

// Adds a name to a list such as "a, b, c", which starts as an empty message.
void pn_list_name(pn_error *list, const char *name);

#endif
