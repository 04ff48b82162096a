#include "sensors/simulation/ray_fan.h"

// Radians. The angles only select rays, and this is many times their error.
static const double PADDING = 2e-3;
// Relative. Below this, the angle that a surface subtends is lost in rounding.
static const double DEGENERATE = 1e-6;

// Counter-clockwise, from the scan's first ray.
typedef struct arc {
    double from, width;
} arc;

// To within 1e-4, in [-pi, pi], and with no branch to mispredict. The polynomial is the arctangent
// on [-1, 1] of Abramowitz and Stegun, and gives the angle from the quadrant's diagonal.
static inline double rough_angle(pn_vec v)
{
    double t = (fabs(v.x) - fabs(v.y)) / (fabs(v.x) + fabs(v.y));
    double s = t * t;
    double from_y_axis =
        PN_PI / 4 +
        t * (0.999866 + s * (-0.3302995 + s * (0.180141 + s * (-0.085133 + s * 0.0208351))));
    return copysign(PN_PI / 2 - copysign(from_y_axis, v.x), v.y);
}

// The arc between two directions that are less than a half turn apart.
static inline arc arc_between(pn_vec first_ray, pn_vec right, pn_vec left)
{
    return (arc){rough_angle((pn_vec){pn_dot(first_ray, right), pn_cross(first_ray, right)}),
                 rough_angle((pn_vec){pn_dot(right, left), pn_cross(right, left)})};
}

// A surface, with its ends relative to the apex.
typedef struct target {
    const pn_capsule *surface;
    pn_vec a, b;
    double side;   // positive if b is counter-clockwise from a; 0 for a circle, or if in doubt
    double radius; // of a circle that is clear of the apex; otherwise 0
    arc seen;
} target;

// A surface that touches the apex, or is in line with it, may be hit by any ray.
static target target_of(const pn_capsule *surface, pn_vec apex, pn_vec first_ray)
{
    pn_vec a = pn_sub(surface->a, apex);
    pn_vec b = pn_sub(surface->b, apex);
    target result = {surface, a, b, 0, 0, {0, 2 * PN_PI}};
    double radius = surface->radius;
    double tangent_square = pn_dot(a, a) - radius * radius;
    if (radius > 0 && tangent_square > DEGENERATE * radius * radius) {
        result.radius = radius;
        double tangent = sqrt(tangent_square);
        result.seen = arc_between(first_ray, pn_rotate(a, (pn_vec){tangent, -radius}),
                                  pn_rotate(a, (pn_vec){tangent, radius}));
    } else if (radius == 0 && fabs(pn_cross(a, b)) > DEGENERATE * (pn_dot(a, a) + pn_dot(b, b))) {
        result.side = pn_cross(a, b);
        result.seen = result.side > 0 ? arc_between(first_ray, a, b) : arc_between(first_ray, b, a);
    }
    return result;
}

// Most rays cross a wall between its ends, or meet a circle from outside. For those, this is what
// pn_capsule_echo comes to.
static inline double echo(const target *hit, const pn_beam *ray)
{
    double at_a = pn_cross(ray->right, hit->a);
    double at_b = pn_cross(ray->right, hit->b);
    if (at_a * hit->side < 0 && at_b * hit->side > 0)
        return pn_length(pn_step(hit->a, pn_sub(hit->b, hit->a), at_a / (at_a - at_b)));
    double along = pn_dot(ray->right, hit->a);
    if (fabs(at_a) < hit->radius && along > 0)
        return along - sqrt(hit->radius * hit->radius - at_a * at_a);
    return pn_capsule_echo(hit->surface, &(pn_cone){ray->apex, ray->right, ray->left});
}

// `from` and `to` count rays, and need not be whole.
static inline void cast_between(pn_scan *scan, target hit, double from, double to)
{
    if (to < 0 || from >= scan->count)
        return;
    int last = (int)pn_min(to, scan->count - 1);
    for (int i = from > 0 ? (int)from + 1 : 0; i <= last; i++)
        scan->beams[i].reading = pn_min(scan->beams[i].reading, echo(&hit, &scan->beams[i]));
}

void pn_ray_fan_cast(pn_scan *scan, const pn_capsule *surfaces, size_t count)
{
    const pn_beam *first = scan->beams;
    double rays_a_radian = 1 / pn_ray_spacing(scan);
    double turn = 2 * PN_PI * rays_a_radian;
    for (size_t i = 0; i < count; i++) {
        target hit = target_of(&surfaces[i], first->apex, first->right);
        double from = (hit.seen.from - PADDING) * rays_a_radian;
        double to = (hit.seen.from + hit.seen.width + PADDING) * rays_a_radian;
        cast_between(scan, hit, from, to);
        cast_between(scan, hit, from + turn, to + turn);
        cast_between(scan, hit, from - turn, to - turn);
    }
}
