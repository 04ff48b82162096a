// Seeded random numbers, from GSL.
#ifndef PN_BASE_RANDOM_H
#define PN_BASE_RANDOM_H

#include <stdint.h>

typedef struct pn_random pn_random;

// The streams of one seed are independent, so one user's draws do not affect another's. NULL if
// memory ran out.
pn_random *pn_random_create(uint64_t seed, uint64_t stream);
void pn_random_free(pn_random *random);

// Resets the generator, as if it had just been created.
void pn_random_seed(pn_random *random, uint64_t seed, uint64_t stream);

// From 0 to count - 1. The count must be positive.
int pn_random_below(pn_random *random, int count);

// From [0, 1).
double pn_random_uniform(pn_random *random);

// With a mean of 0.
double pn_random_normal(pn_random *random, double deviation);

#endif
