#include "tests/support/check.h"

#include <math.h>
#include <string.h>

void check_near(double value, double expected, double tolerance, const char *name, const char *file,
                int line)
{
    if (fabs(value - expected) <= tolerance)
        return;
    print_error("%s is %.15g, not within %g of %.15g\n", name, value, tolerance, expected);
    _fail(file, line);
}

void check_contains(const char *text, const char *part, const char *file, int line)
{
    if (text && strstr(text, part))
        return;
    print_error("\"%s\" is missing from:\n%s\n", part, text ? text : "(no text)");
    _fail(file, line);
}

double draw_real(uint64_t *seed, double low, double high)
{
    // A 64-bit congruential step; the shift and multiply keep neighbouring seeds apart.
    *seed = *seed * 6364136223846793005U + 1442695040888963407U;
    uint64_t mixed = (*seed ^ (*seed >> 31)) * 0x9e3779b97f4a7c15U;
    return low + (high - low) * ldexp((double)(mixed >> 11), -53);
}

int draw_int(uint64_t *seed, int low, int high)
{
    return (int)floor(draw_real(seed, low, high));
}
