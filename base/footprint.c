#include "base/footprint.h"

#include "base/convex_hull.h"

enum {
    CORE_STEPS = 48 // along each side of the bounds
};

pn_footprint pn_disc_footprint(double radius)
{
    return (pn_footprint){radius, .bounds = {{-radius, -radius}, {radius, radius}},
                          .core.radius = radius};
}

// Of the discs that are about as large as any, the one nearest to the origin.
static pn_disc find_core(const pn_footprint *footprint)
{
    const double distance_weight = 0.01;
    pn_disc core = {{0, 0}, pn_inscribed_radius(footprint)};
    pn_vec step = pn_scale(pn_box_size(footprint->bounds), 1.0 / CORE_STEPS);
    for (int row = 1; row < CORE_STEPS; row++)
        for (int column = 1; column < CORE_STEPS; column++) {
            pn_vec at = pn_add(footprint->bounds.min, (pn_vec){column * step.x, row * step.y});
            double depth = -pn_footprint_distance(footprint, at);
            if (depth - core.radius >
                distance_weight * (pn_length(at) - pn_length(core.centre) + 1e-9 * step.x))
                core = (pn_disc){at, depth};
        }
    return core;
}

pn_footprint pn_polygon_footprint(pn_vec *corners, size_t count)
{
    bool is_clockwise = pn_polygon_area(corners, count) < 0;
    for (size_t i = 0; is_clockwise && i < count / 2; i++) {
        pn_vec first = corners[i];
        corners[i] = corners[count - 1 - i];
        corners[count - 1 - i] = first;
    }
    pn_footprint footprint = {.count = count, .corners = corners, .bounds = pn_empty_box()};
    for (size_t i = 0; i < count; i++) {
        footprint.reach = pn_max(footprint.reach, pn_length(corners[i]));
        footprint.bounds = pn_box_including(footprint.bounds, corners[i]);
    }
    pn_vec size = pn_box_size(footprint.bounds);
    footprint.is_box = pn_polygon_area(corners, count) >= size.x * size.y * (1 - 1e-12);
    footprint.core = find_core(&footprint);
    return footprint;
}

static pn_vec corner_after(const pn_footprint *footprint, size_t index)
{
    return footprint->corners[index + 1 == footprint->count ? 0 : index + 1];
}

pn_capsule pn_placed_side(const pn_placed *placed, size_t index)
{
    const pn_footprint *footprint = placed->footprint;
    if (footprint->count == 0)
        return (pn_capsule){placed->at, placed->at, footprint->reach};
    return (pn_capsule){pn_to_world(placed, footprint->corners[index]),
                        pn_to_world(placed, corner_after(footprint, index)), 0};
}

pn_box pn_placed_bounds(const pn_placed *placed)
{
    const pn_footprint *footprint = placed->footprint;
    pn_box box = {placed->at, placed->at};
    for (size_t i = 0; i < footprint->count; i++)
        box = pn_box_including(box, pn_to_world(placed, footprint->corners[i]));
    return footprint->count > 0 ? box : pn_box_grown(box, footprint->reach);
}

double pn_footprint_distance(const pn_footprint *footprint, pn_vec point)
{
    if (footprint->count == 0)
        return pn_length(point) - footprint->reach;
    pn_vec outside = pn_sub(point, pn_box_nearest(footprint->bounds, point));
    if (footprint->is_box)
        return outside.x == 0 && outside.y == 0 ? -pn_box_depth(footprint->bounds, point)
                                                : pn_length(outside);
    double square = INFINITY;
    for (size_t i = 0; i < footprint->count; i++)
        square = pn_min(
            square, pn_segment_square(footprint->corners[i], corner_after(footprint, i), point));
    bool is_inside = outside.x == 0 && outside.y == 0 &&
                     pn_polygon_holds(footprint->corners, footprint->count, point);
    return is_inside ? -sqrt(square) : sqrt(square);
}

// Two segments that do not cross are nearest at an end of one of them. So it is enough to follow
// each corner past the capsule, and each end of the capsule past the sides.
double pn_swept_distance(const pn_placed *placed, pn_vec shift, const pn_capsule *capsule)
{
    const pn_footprint *footprint = placed->footprint;
    if (footprint->count == 0)
        return pn_max(pn_capsule_distance(capsule, placed->at, pn_add(placed->at, shift)) -
                          footprint->reach,
                      0);
    pn_capsule own = {pn_to_body(placed, capsule->a), pn_to_body(placed, capsule->b),
                      capsule->radius};
    if (pn_polygon_holds(footprint->corners, footprint->count, own.a))
        return 0;
    shift = pn_rotate(shift, (pn_vec){placed->facing.x, -placed->facing.y});
    pn_capsule ends[] = {{own.a, pn_sub(own.a, shift), own.radius},
                         {own.b, pn_sub(own.b, shift), own.radius}};
    bool moves = shift.x != 0 || shift.y != 0;
    double least = INFINITY;
    for (size_t i = 0; i < footprint->count; i++) {
        pn_vec a = footprint->corners[i];
        pn_vec b = corner_after(footprint, i);
        least = pn_min(least, pn_capsule_distance(&own, a, b));
        if (moves)
            least = pn_min(
                pn_min(least, pn_capsule_distance(&own, a, pn_add(a, shift))),
                pn_min(pn_capsule_distance(&ends[0], a, b), pn_capsule_distance(&ends[1], a, b)));
    }
    return least;
}

double pn_swept_gap(const pn_placed *placed, pn_vec shift, const pn_placed *other)
{
    double least =
        pn_max(pn_footprint_distance(other->footprint, pn_to_body(other, placed->at)), 0);
    for (size_t i = 0; i < pn_side_count(other->footprint); i++) {
        pn_capsule side = pn_placed_side(other, i);
        least = pn_min(least, pn_swept_distance(placed, shift, &side));
    }
    return least;
}
