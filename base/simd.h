// SIMD: loops for the compiler to vectorize, and vectors of four numbers. The results are the same
// whichever instructions the processor has.
#ifndef PN_BASE_SIMD_H
#define PN_BASE_SIMD_H

#include <stdint.h>

// Compiles a function for processors with AVX-512, with AVX2 and with neither. It pays where the
// compiler can vectorize the function's loops. The version is chosen as the program is loaded,
// which is too early for ThreadSanitizer. The function must be static, or GCC would export it.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && \
    !defined(__SANITIZE_THREAD__)
#define PN_VECTORIZED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define PN_VECTORIZED
#endif

// Precedes a short loop of a fixed length. GCC would unroll it first, and then not vectorize it.
#ifdef __clang__
#define PN_VECTOR_LOOP
#else
#define PN_VECTOR_LOOP _Pragma("GCC unroll 1")
#endif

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
