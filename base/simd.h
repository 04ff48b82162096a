// Four numbers worked on at once. The compiler turns these into vector instructions where there are
// some and into plain ones where there are none, with the same results.
#ifndef PN_BASE_SIMD_H
#define PN_BASE_SIMD_H

#include <stdint.h>

enum {
    PN_SIMD_WIDTH = 4
};

typedef float pn_floats __attribute__((vector_size(PN_SIMD_WIDTH * sizeof(float))));
typedef int32_t pn_ints __attribute__((vector_size(PN_SIMD_WIDTH * sizeof(int32_t))));

static inline pn_floats pn_floats_of(float value)
{
    return (pn_floats){value, value, value, value};
}

static inline pn_floats pn_floats_abs(pn_floats values)
{
    return (pn_floats)((pn_ints)values & INT32_MAX);
}

// Negative values become 0.
static inline pn_floats pn_floats_positive(pn_floats values)
{
    return (pn_floats)((pn_ints)values & (values > 0));
}

// A bit for each lane in which a comparison held.
static inline unsigned pn_simd_mask(pn_ints comparison)
{
#ifdef __SSE__
    return (unsigned)__builtin_ia32_movmskps((pn_floats)comparison);
#else
    pn_ints bits = comparison & (pn_ints){1, 2, 4, 8};
    return (unsigned)(bits[0] | bits[1] | bits[2] | bits[3]);
#endif
}

#endif
