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

static inline pn_vec pn_direction(double angle)
{
    return (pn_vec){cos(angle), sin(angle)};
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

#endif
