// Simple shapes and the distances between them.
#ifndef PN_BASE_SHAPES_H
#define PN_BASE_SHAPES_H

#include "base/vec.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct pn_box {
    pn_vec min, max;
} pn_box;

typedef struct pn_disc {
    pn_vec centre;
    double radius;
} pn_disc;

// The points within `radius` of the segment from a to b. Only two cases are used: a wall, with a
// radius of 0, and a circle, with a equal to b.
typedef struct pn_capsule {
    pn_vec a, b;
    double radius;
} pn_capsule;

static inline pn_box pn_empty_box(void)
{
    return (pn_box){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
}

static inline pn_box pn_box_including(pn_box box, pn_vec point)
{
    return (pn_box){{pn_min(box.min.x, point.x), pn_min(box.min.y, point.y)},
                    {pn_max(box.max.x, point.x), pn_max(box.max.y, point.y)}};
}

static inline pn_box pn_box_joined(pn_box a, pn_box b)
{
    return (pn_box){{pn_min(a.min.x, b.min.x), pn_min(a.min.y, b.min.y)},
                    {pn_max(a.max.x, b.max.x), pn_max(a.max.y, b.max.y)}};
}

static inline pn_vec pn_box_size(pn_box box)
{
    return pn_sub(box.max, box.min);
}

static inline double pn_box_longer_side(pn_box box)
{
    return pn_max(box.max.x - box.min.x, box.max.y - box.min.y);
}

static inline pn_vec pn_box_centre(pn_box box)
{
    return pn_scale(pn_add(box.min, box.max), 0.5);
}

static inline bool pn_box_is_empty(pn_box box)
{
    return box.min.x > box.max.x || box.min.y > box.max.y;
}

static inline pn_box pn_box_grown(pn_box box, double margin)
{
    return (pn_box){{box.min.x - margin, box.min.y - margin},
                    {box.max.x + margin, box.max.y + margin}};
}

static inline pn_box pn_box_around(pn_vec centre, double reach)
{
    return pn_box_grown((pn_box){centre, centre}, reach);
}

static inline pn_box pn_box_common(pn_box a, pn_box b)
{
    return (pn_box){{pn_max(a.min.x, b.min.x), pn_max(a.min.y, b.min.y)},
                    {pn_min(a.max.x, b.max.x), pn_min(a.max.y, b.max.y)}};
}

// Counter-clockwise from the lower left.
static inline void pn_box_corners(pn_box box, pn_vec corners[4])
{
    corners[0] = box.min;
    corners[1] = (pn_vec){box.max.x, box.min.y};
    corners[2] = box.max;
    corners[3] = (pn_vec){box.min.x, box.max.y};
}

static inline bool pn_box_holds(pn_box box, pn_vec point)
{
    return point.x >= box.min.x && point.x <= box.max.x && point.y >= box.min.y &&
           point.y <= box.max.y;
}

// How far inside the box the point is. Negative outside.
static inline double pn_box_depth(pn_box box, pn_vec point)
{
    return pn_min(pn_min(point.x - box.min.x, box.max.x - point.x),
                  pn_min(point.y - box.min.y, box.max.y - point.y));
}

static inline pn_vec pn_box_nearest(pn_box box, pn_vec point)
{
    return (pn_vec){pn_clamp(point.x, box.min.x, box.max.x),
                    pn_clamp(point.y, box.min.y, box.max.y)};
}

// The point of the segment ab that is nearest to `point`.
static inline pn_vec pn_segment_nearest(pn_vec a, pn_vec b, pn_vec point)
{
    pn_vec along = pn_sub(b, a);
    double square = pn_dot(along, along);
    return square > 0 ? pn_step(a, along, pn_clamp(pn_dot(pn_sub(point, a), along) / square, 0, 1))
                      : a;
}

// The square of the distance from `point` to the segment ab.
static inline double pn_segment_square(pn_vec a, pn_vec b, pn_vec point)
{
    pn_vec gap = pn_sub(point, pn_segment_nearest(a, b, point));
    return pn_dot(gap, gap);
}

static inline double pn_segment_distance(pn_vec a, pn_vec b, pn_vec point)
{
    return pn_distance(point, pn_segment_nearest(a, b, point));
}

static inline pn_box pn_capsule_bounds(const pn_capsule *capsule)
{
    pn_box ends = pn_box_including((pn_box){capsule->a, capsule->a}, capsule->b);
    return pn_box_grown(ends, capsule->radius);
}

// The length of a wall, or the circumference of a circle.
static inline double pn_capsule_length(const pn_capsule *capsule)
{
    return pn_distance(capsule->a, capsule->b) + 2 * PN_PI * capsule->radius;
}

// The distance to the segment ab, which may be a point. 0 if they intersect.
double pn_capsule_distance(const pn_capsule *capsule, pn_vec a, pn_vec b);

// Point-in-polygon test by the even-odd rule.
bool pn_polygon_holds(const pn_vec *corners, size_t count, pn_vec point);

#endif
