// Guessing which name was meant by one that is unknown.
#ifndef PN_BASE_SPELLING_H
#define PN_BASE_SPELLING_H

#include <stdbool.h>
#include <stddef.h>

// Set `typed` alone, then offer it each name that is known.
typedef struct pn_guess {
    const char *typed;
    const char *meant; // NULL while no name is near enough to suggest
    size_t distance;
    bool is_slip; // it is a few letters away, and not just a part of the other
} pn_guess;

void pn_guess_offer(pn_guess *guess, const char *name);

#endif
