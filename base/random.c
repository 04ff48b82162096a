#include "base/random.h"

#include <gsl/gsl_randist.h>
#include <gsl/gsl_rng.h>
#include <stddef.h>
#include <stdlib.h>

// The generator's state is allocated here, because gsl_rng_alloc aborts when memory runs out.
struct pn_random {
    gsl_rng generator;
    max_align_t state[];
};

// The mixing function of SplitMix64 (Steele, Lea and Flood, 2014). Seeds are hashed because GSL
// uses only 32 bits of a seed, and treats 0 as 1.
static uint64_t mix_bits(uint64_t bits)
{
    bits += UINT64_C(0x9e3779b97f4a7c15);
    bits = (bits ^ bits >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    bits = (bits ^ bits >> 27) * UINT64_C(0x94d049bb133111eb);
    return bits ^ bits >> 31;
}

pn_random *pn_random_create(uint64_t seed, uint64_t stream)
{
    pn_random *random = malloc(sizeof *random + gsl_rng_taus2->size);
    if (!random)
        return NULL;
    random->generator = (gsl_rng){.type = gsl_rng_taus2, .state = random->state};
    pn_random_seed(random, seed, stream);
    return random;
}

void pn_random_free(pn_random *random)
{
    free(random);
}

void pn_random_seed(pn_random *random, uint64_t seed, uint64_t stream)
{
    gsl_rng_set(&random->generator, (uint32_t)mix_bits(mix_bits(seed) + stream));
}

int pn_random_below(pn_random *random, int count)
{
    return (int)gsl_rng_uniform_int(&random->generator, (unsigned long)count);
}

double pn_random_uniform(pn_random *random)
{
    return gsl_rng_uniform(&random->generator);
}

double pn_random_normal(pn_random *random, double deviation)
{
    return gsl_ran_gaussian_ziggurat(&random->generator, deviation);
}
