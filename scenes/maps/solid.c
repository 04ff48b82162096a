#include "scenes/maps/solid.h"

#include <stdlib.h>
#include <string.h>

enum {
    CYLINDER_SIDES = 32,
    MAX_POINTS = 6 * CYLINDER_SIDES, // both ends of each edge of a prism
};

// Radians. A cylinder that has settled in Gazebo is slightly tilted. Up to this tilt it is a
// circle.
static const double UPRIGHT = 1e-3;

// Metres. Closer corners are merged, such as the top and bottom corners of an upright box.
static const double SAME_CORNER = 1e-7;

static pn_vec3 step(pn_vec3 from, pn_vec3 along, double factor)
{
    return (pn_vec3){from.x + along.x * factor, from.y + along.y * factor,
                     from.z + along.z * factor};
}

static pn_vec3 apply_axes(pn_vec3 from, const pn_vec3 *axes, pn_vec3 local)
{
    return step(step(step(from, axes[0], local.x), axes[1], local.y), axes[2], local.z);
}

pn_transform pn_transform_identity(void)
{
    return (pn_transform){.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

pn_transform pn_transform_compose(const pn_transform *outer, const pn_transform *inner)
{
    pn_transform result = {.at = apply_axes(outer->at, outer->axes, inner->at)};
    for (int i = 0; i < 3; i++)
        result.axes[i] = apply_axes((pn_vec3){0}, outer->axes, inner->axes[i]);
    return result;
}

pn_transform pn_transform_from_angles(pn_vec3 at, double roll, double pitch, double yaw)
{
    pn_vec r = pn_direction(roll);
    pn_vec p = pn_direction(pitch);
    pn_vec y = pn_direction(yaw);
    pn_transform rolled = {.axes = {{1, 0, 0}, {0, r.x, r.y}, {0, -r.y, r.x}}};
    pn_transform pitched = {.axes = {{p.x, 0, -p.y}, {0, 1, 0}, {p.y, 0, p.x}}};
    pn_transform yawed = {at, {{y.x, y.y, 0}, {-y.y, y.x, 0}, {0, 0, 1}}};
    pn_transform tilted = pn_transform_compose(&pitched, &rolled);
    return pn_transform_compose(&yawed, &tilted);
}

pn_transform pn_transform_from_quaternion(pn_vec3 at, const double *quaternion)
{
    double length = hypot(hypot(quaternion[0], quaternion[1]), hypot(quaternion[2], quaternion[3]));
    double x = quaternion[0] / length;
    double y = quaternion[1] / length;
    double z = quaternion[2] / length;
    double w = quaternion[3] / length;
    return (pn_transform){at,
                          {{1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)},
                           {2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)},
                           {2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)}}};
}

typedef struct point_set {
    pn_vec points[MAX_POINTS + 1];
    size_t count;
} point_set;

// The ends of the part of the edge that is between the heights.
static void add_edge(point_set *ends, pn_vec3 a, pn_vec3 b, pn_heights heights)
{
    if (pn_max(a.z, b.z) < heights.low || pn_min(a.z, b.z) > heights.high)
        return;
    for (int i = 0; i < 2; i++) {
        pn_vec3 end = i ? b : a;
        double height = pn_clamp(end.z, heights.low, heights.high);
        if (height != end.z)
            end = step(end, step(b, a, -1), (height - end.z) / (b.z - a.z));
        ends->points[ends->count++] = (pn_vec){end.x, end.y};
    }
}

static pn_vec3 prism_corner(const pn_solid *solid, int corner, int end)
{
    static const pn_vec square[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    double half_side = PN_PI / CYLINDER_SIDES;
    pn_vec unit = solid->kind == PN_SOLID_BOX
                      ? square[corner % 4]
                      : pn_scale(pn_direction((2 * corner + 1) * half_side), 1 / cos(half_side));
    pn_vec3 local = {unit.x * solid->half.x, unit.y * solid->half.y, end * solid->half.z};
    return apply_axes(solid->transform.at, solid->transform.axes, local);
}

static int by_x_then_y(const void *first, const void *second)
{
    const pn_vec *a = first;
    const pn_vec *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

// The monotone chain algorithm (Andrew, 1979): the lower hull, and then the upper hull.
static void convex_hull(point_set *hull, point_set *ends)
{
    size_t count = ends->count;
    pn_vec *kept = hull->points;
    qsort(ends->points, count, sizeof(pn_vec), by_x_then_y);
    size_t size = 0;
    for (int side = 0; side < 2 && count > 0; side++) {
        size_t first = size;
        for (size_t i = 0; i < count; i++) {
            pn_vec next = ends->points[side ? count - 1 - i : i];
            while (size >= first + 2 && pn_cross(pn_sub(kept[size - 1], kept[size - 2]),
                                                 pn_sub(next, kept[size - 1])) <= 0)
                size--;
            if (size <= MAX_POINTS)
                kept[size++] = next;
        }
        size--;
    }
    hull->count = size;
}

// Rounding leaves duplicate and collinear corners.
static void drop_redundant_corners(point_set *hull)
{
    pn_vec *corners = hull->points;
    for (size_t i = hull->count; i-- > 0 && hull->count > 2;) {
        size_t count = hull->count;
        if (pn_segment_distance(corners[(i + count - 1) % count], corners[(i + 1) % count],
                                corners[i]) < SAME_CORNER)
            memmove(corners + i, corners + i + 1, (--hull->count - i) * sizeof *corners);
    }
}

static bool add(pn_obstacles *obstacles, pn_obstacle shape, const pn_vec *points, size_t count)
{
    if (pn_obstacle_set_points(&shape, points, count) && PN_PUSH(*obstacles, shape))
        return true;
    free(shape.points.items);
    return false;
}

static bool project_prism(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles)
{
    point_set ends = {.count = 0};
    for (int i = 0; i < (solid->kind == PN_SOLID_BOX ? 4 : CYLINDER_SIDES); i++) {
        add_edge(&ends, prism_corner(solid, i, -1), prism_corner(solid, i, 1), heights);
        add_edge(&ends, prism_corner(solid, i, -1), prism_corner(solid, i + 1, -1), heights);
        add_edge(&ends, prism_corner(solid, i, 1), prism_corner(solid, i + 1, 1), heights);
    }
    point_set hull;
    convex_hull(&hull, &ends);
    drop_redundant_corners(&hull);
    const pn_vec *p = hull.points;
    if (hull.count < 2 || (hull.count == 2 && pn_distance(p[0], p[1]) < SAME_CORNER))
        return true;
    bool is_box = hull.count == 4 && p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y &&
                  p[3].x == p[0].x;
    pn_obstacle_kind kind = is_box ? PN_BOX : hull.count == 2 ? PN_WALL : PN_POLYGON;
    return add(obstacles, (pn_obstacle){.kind = kind}, p, hull.count);
}

bool pn_solid_project(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles)
{
    pn_vec3 at = solid->transform.at;
    double tilt = hypot(solid->transform.axes[2].x, solid->transform.axes[2].y);
    if (solid->kind == PN_SOLID_BOX || (solid->kind == PN_SOLID_CYLINDER && tilt > UPRIGHT))
        return project_prism(solid, heights, obstacles);
    double gap = fabs(pn_clamp(at.z, heights.low, heights.high) - at.z);
    double radius = solid->half.x;
    if (gap >= solid->half.z)
        return true;
    if (solid->kind == PN_SOLID_CYLINDER)
        radius += tilt * solid->half.z;
    else if (gap > 0)
        radius = sqrt((radius - gap) * (radius + gap));
    return radius == 0 ||
           add(obstacles, (pn_obstacle){PN_CIRCLE, .radius = radius}, &(pn_vec){at.x, at.y}, 1);
}
