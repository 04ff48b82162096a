// Plane vectors and angles.
#ifndef PN_BASE_VEC_H
#define PN_BASE_VEC_H

#include <math.h>
#include <stdbool.h>

#define PN_PI 3.14159265358979323846
#define PN_COUNT(array) (sizeof(array) / sizeof((array)[0]))

typedef struct pn_vec {
    double x, y;
} pn_vec;

typedef struct pn_pose {
    pn_vec at;
    double heading;
} pn_pose;

// Unlike fmin and fmax, these compile to one instruction.
static inline double pn_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double pn_max(double a, double b)
{
    return a > b ? a : b;
}

static inline int pn_min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int pn_max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline double pn_clamp(double value, double low, double high)
{
    return pn_min(pn_max(value, low), high);
}

// floor() for values that fit an int, without the library call.
static inline int pn_floor(double value)
{
    int whole = (int)value;
    return whole - (value < whole);
}

static inline double pn_radians(double degrees)
{
    return degrees * (PN_PI / 180);
}

static inline double pn_degrees(double radians)
{
    return radians * (180 / PN_PI);
}

// The same direction, in (-pi, pi].
static inline double pn_wrap(double angle)
{
    if (angle > -PN_PI && angle <= PN_PI)
        return angle;
    // Within one turn of that range a subtraction is also exact, and much faster than remainder().
    double wrapped =
        fabs(angle) < 3 * PN_PI ? angle - copysign(2 * PN_PI, angle) : remainder(angle, 2 * PN_PI);
    return wrapped > -PN_PI ? wrapped : PN_PI;
}

// Exact comparison, with no tolerance.
static inline bool pn_same_vec(pn_vec a, pn_vec b)
{
    return a.x == b.x && a.y == b.y;
}

static inline pn_vec pn_add(pn_vec a, pn_vec b)
{
    return (pn_vec){a.x + b.x, a.y + b.y};
}

static inline pn_vec pn_sub(pn_vec a, pn_vec b)
{
    return (pn_vec){a.x - b.x, a.y - b.y};
}

static inline pn_vec pn_scale(pn_vec a, double factor)
{
    return (pn_vec){a.x * factor, a.y * factor};
}

// from + along * factor
static inline pn_vec pn_step(pn_vec from, pn_vec along, double factor)
{
    return pn_add(from, pn_scale(along, factor));
}

static inline double pn_dot(pn_vec a, pn_vec b)
{
    return a.x * b.x + a.y * b.y;
}

// Positive when b points to the left of a.
static inline double pn_cross(pn_vec a, pn_vec b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double pn_length(pn_vec a)
{
    return sqrt(pn_dot(a, a));
}

static inline double pn_distance(pn_vec a, pn_vec b)
{
    return pn_length(pn_sub(a, b));
}

static inline double pn_bearing(pn_vec from, pn_vec to)
{
    return atan2(to.y - from.y, to.x - from.x);
}

// A quarter turn counter-clockwise.
static inline pn_vec pn_left_of(pn_vec a)
{
    return (pn_vec){-a.y, a.x};
}

// Rotates a by the angle of the unit vector `by`.
static inline pn_vec pn_rotate(pn_vec a, pn_vec by)
{
    return (pn_vec){a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x};
}

// The cosine and the sine, within 2.5e-16. The C library's are rounded better, but take three times
// as long. The angle is reduced as by Cody and Waite (1980), and Taylor's series do the rest.
static inline pn_vec pn_direction(double angle)
{
    static const pn_vec quarter_turns[] = {{1, 0}, {0, 1}, {-1, 0}, {0, -1}};
    if (!(fabs(angle) < 1e5))
        return (pn_vec){cos(angle), sin(angle)};
    int quarters = (int)(angle * (2 / PN_PI) + copysign(0.5, angle));
    double x = angle - quarters * 0x1.921fb544p0 - quarters * 0x1.0b4611a626331p-34;
    double x2 = x * x;
    double x4 = x2 * x2;
    double x8 = x4 * x4;
    double sine = (-1.0 / 6 + x2 * (1.0 / 120)) + x4 * (-1.0 / 5040 + x2 * (1.0 / 362880)) +
                  x8 * (-1.0 / 39916800 + x2 * (1.0 / 6227020800) - x4 * (1.0 / 1307674368000));
    double cosine = (-0.5 + x2 * (1.0 / 24)) + x4 * (-1.0 / 720 + x2 * (1.0 / 40320)) +
                    x8 * (-1.0 / 3628800 + x2 * (1.0 / 479001600) +
                          x4 * (-1.0 / 87178291200 + x2 * (1.0 / 20922789888000)));
    return pn_rotate((pn_vec){1 + x2 * cosine, x + x * x2 * sine}, quarter_turns[quarters & 3]);
}

#endif
