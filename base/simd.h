// SIMD vectors of four numbers. The compiler uses vector instructions if the processor has them,
// and scalar ones otherwise. The results are the same.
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

// One bit for each SIMD lane in which the comparison is true.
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
