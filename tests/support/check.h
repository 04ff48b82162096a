// cmocka, with the checks and the seeded numbers that every test shares.
#ifndef PN_TESTS_CHECK_H
#define PN_TESTS_CHECK_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

// cmocka's own assert_float_equal rounds to single precision.
#define assert_near(value, expected, tolerance) \
    check_near(value, expected, tolerance, #value, __FILE__, __LINE__)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

void check_near(double value, double expected, double tolerance, const char *name, const char *file,
                int line);
void check_contains(const char *text, const char *part, const char *file, int line);

// The next number of the sequence that *seed stands in, from [low, high).
double draw_real(uint64_t *seed, double low, double high);
int draw_int(uint64_t *seed, int low, int high);

#endif
