#include "base/shapes.h"

static bool straddles(pn_vec a, pn_vec b, pn_vec c, pn_vec d)
{
    pn_vec along = pn_sub(b, a);
    return pn_cross(along, pn_sub(c, a)) * pn_cross(along, pn_sub(d, a)) < 0;
}

double pn_capsule_distance(const pn_capsule *capsule, pn_vec a, pn_vec b)
{
    pn_vec c = capsule->a;
    pn_vec d = capsule->b;
    double distance = pn_segment_distance(c, d, a);
    if (!pn_same_vec(a, b)) {
        if (straddles(a, b, c, d) && straddles(c, d, a, b))
            return 0;
        distance = pn_min(pn_min(distance, pn_segment_distance(c, d, b)),
                          pn_min(pn_segment_distance(a, b, c), pn_segment_distance(a, b, d)));
    }
    return pn_max(distance - capsule->radius, 0);
}

static double ray_to_circle(pn_vec direction, pn_vec centre, double radius)
{
    double along = pn_dot(direction, centre);
    double across = pn_cross(direction, centre);
    if (along < 0 || fabs(across) > radius)
        return INFINITY;
    return along - sqrt(radius * radius - across * across);
}

static double circle_echo(pn_vec centre, double radius, const pn_cone *cone)
{
    double distance = pn_length(centre) - radius;
    if (distance <= 0)
        return 0;
    if (pn_cross(cone->right, centre) > 0 && pn_cross(centre, cone->left) > 0)
        return distance;
    return pn_min(ray_to_circle(cone->right, centre, radius),
                  ray_to_circle(cone->left, centre, radius));
}

// Narrows [*from, *to] to the part where a linear function with these values at 0 and 1 is not
// negative, as in the line clipping of Liang and Barsky (1984).
static bool clip(double at_0, double at_1, double *from, double *to)
{
    if (at_0 < 0 && at_1 < 0)
        return false;
    if (at_0 < 0)
        *from = pn_max(*from, at_0 / (at_0 - at_1));
    else if (at_1 < 0)
        *to = pn_min(*to, at_0 / (at_0 - at_1));
    return *from <= *to;
}

double pn_capsule_echo(const pn_capsule *capsule, const pn_cone *cone)
{
    pn_vec a = pn_sub(capsule->a, cone->apex);
    if (capsule->radius > 0)
        return circle_echo(a, capsule->radius, cone);

    pn_vec b = pn_sub(capsule->b, cone->apex);
    pn_vec axis = pn_add(cone->right, cone->left);
    double from = 0;
    double to = 1;
    if (!clip(pn_cross(cone->right, a), pn_cross(cone->right, b), &from, &to) ||
        !clip(pn_cross(a, cone->left), pn_cross(b, cone->left), &from, &to) ||
        !clip(pn_dot(axis, a), pn_dot(axis, b), &from, &to))
        return INFINITY;
    pn_vec along = pn_sub(b, a);
    return pn_length(
        pn_step(a, along, pn_clamp(-pn_dot(a, along) / pn_dot(along, along), from, to)));
}

bool pn_polygon_holds(const pn_vec *corners, size_t count, pn_vec point)
{
    bool inside = false;
    for (size_t i = 0; i < count; i++) {
        pn_vec a = corners[i];
        pn_vec b = corners[(i + 1) % count];
        if ((a.y > point.y) != (b.y > point.y) &&
            point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y))
            inside = !inside;
    }
    return inside;
}
