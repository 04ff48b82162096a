// A sensor's cone, and its echo: the distance from its apex to a shape's nearest point in it. The
// echo is infinite if there is none. The functions have no early exits, so that a loop over them
// can be vectorized.
#ifndef PN_BASE_CONE_H
#define PN_BASE_CONE_H

#include "base/shapes.h"

// The directions from the unit vector `right` counter-clockwise to `left`, less than half a turn.
// It is a ray if they are the same.
typedef struct pn_cone {
    pn_vec apex;
    pn_vec right, left;
} pn_cone;

static inline double pn_ray_to_circle(pn_vec direction, pn_vec offset, double radius)
{
    double along = pn_dot(direction, offset);
    double across = pn_cross(direction, offset);
    double distance = along - sqrt(fabs(radius * radius - across * across));
    distance = along < 0 ? INFINITY : distance;
    return fabs(across) > radius ? INFINITY : distance;
}

static inline double pn_circle_echo(pn_vec centre, double radius, const pn_cone *cone)
{
    pn_vec offset = pn_sub(centre, cone->apex);
    double distance = pn_length(offset) - radius;
    double on_edge = pn_min(pn_ray_to_circle(cone->right, offset, radius),
                            pn_ray_to_circle(cone->left, offset, radius));
    double depth = pn_min(pn_cross(cone->right, offset), pn_cross(offset, cone->left));
    double echo = depth > 0 ? distance : on_edge;
    return distance <= 0 ? 0 : echo;
}

// A part of a wall, from 0 at one end to 1 at the other. It is empty if `from` is the greater.
typedef struct pn_wall_part {
    double from, to;
} pn_wall_part;

// Keeps the part where a linear function with these values at the ends is not negative, as in the
// line clipping of Liang and Barsky (1984).
static inline pn_wall_part pn_clip_wall(pn_wall_part part, double at_0, double at_1)
{
    double zero = at_0 / (at_0 - at_1);
    double to = at_0 < 0 ? -1 : zero;
    return (pn_wall_part){pn_max(part.from, at_0 < 0 ? fabs(zero) : 0),
                          pn_min(part.to, at_1 < 0 ? to : 1)};
}

static inline double pn_wall_echo_square(pn_vec start, pn_vec end, const pn_cone *cone)
{
    pn_vec a = pn_sub(start, cone->apex);
    pn_vec b = pn_sub(end, cone->apex);
    pn_vec axis = pn_add(cone->right, cone->left);
    pn_wall_part part = {0, 1};
    part = pn_clip_wall(part, pn_cross(cone->right, a), pn_cross(cone->right, b));
    part = pn_clip_wall(part, pn_cross(a, cone->left), pn_cross(b, cone->left));
    if (pn_cross(cone->right, cone->left) < 1e-6) // The edges of a ray let through what is behind.
        part = pn_clip_wall(part, pn_dot(axis, a), pn_dot(axis, b));
    pn_vec along = pn_sub(b, a);
    pn_vec nearest =
        pn_step(a, along, pn_clamp(-pn_dot(a, along) / pn_dot(along, along), part.from, part.to));
    return part.from <= part.to ? pn_dot(nearest, nearest) : INFINITY;
}

static inline double pn_capsule_echo(const pn_capsule *capsule, const pn_cone *cone)
{
    return capsule->radius > 0 ? pn_circle_echo(capsule->a, capsule->radius, cone)
                               : sqrt(pn_wall_echo_square(capsule->a, capsule->b, cone));
}

#endif
