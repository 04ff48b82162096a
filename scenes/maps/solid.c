#include "scenes/maps/solid.h"

#include <stdlib.h>
#include <string.h>

enum {
    CYLINDER_SIDES = 32,
    MOST_POINTS = 6 * CYLINDER_SIDES, // both ends of each edge of a prism
};

// Radians. What Gazebo has let settle stands a little off the vertical, and is still a circle.
static const double UPRIGHT = 1e-3;

// Metres. Corners that are nearer than this are one, as above and below an upright box.
static const double SAME_CORNER = 1e-7;

static pn_vec3 step(pn_vec3 from, pn_vec3 along, double factor)
{
    return (pn_vec3){from.x + along.x * factor, from.y + along.y * factor,
                     from.z + along.z * factor};
}

static pn_vec3 reach(pn_vec3 from, const pn_vec3 *axes, pn_vec3 local)
{
    return step(step(step(from, axes[0], local.x), axes[1], local.y), axes[2], local.z);
}

pn_placement pn_placement_none(void)
{
    return (pn_placement){.axes = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
}

pn_placement pn_placement_within(const pn_placement *outer, const pn_placement *inner)
{
    pn_placement result = {.at = reach(outer->at, outer->axes, inner->at)};
    for (int i = 0; i < 3; i++)
        result.axes[i] = reach((pn_vec3){0}, outer->axes, inner->axes[i]);
    return result;
}

pn_placement pn_placement_from_angles(pn_vec3 at, double roll, double pitch, double yaw)
{
    pn_vec r = pn_direction(roll);
    pn_vec p = pn_direction(pitch);
    pn_vec y = pn_direction(yaw);
    pn_placement rolled = {.axes = {{1, 0, 0}, {0, r.x, r.y}, {0, -r.y, r.x}}};
    pn_placement pitched = {.axes = {{p.x, 0, -p.y}, {0, 1, 0}, {p.y, 0, p.x}}};
    pn_placement yawed = {at, {{y.x, y.y, 0}, {-y.y, y.x, 0}, {0, 0, 1}}};
    pn_placement tilted = pn_placement_within(&pitched, &rolled);
    return pn_placement_within(&yawed, &tilted);
}

pn_placement pn_placement_from_quaternion(pn_vec3 at, const double *turn)
{
    double length = hypot(hypot(turn[0], turn[1]), hypot(turn[2], turn[3]));
    double x = turn[0] / length;
    double y = turn[1] / length;
    double z = turn[2] / length;
    double w = turn[3] / length;
    return (pn_placement){at,
                          {{1 - 2 * (y * y + z * z), 2 * (x * y + z * w), 2 * (x * z - y * w)},
                           {2 * (x * y - z * w), 1 - 2 * (x * x + z * z), 2 * (y * z + x * w)},
                           {2 * (x * z + y * w), 2 * (y * z - x * w), 1 - 2 * (x * x + y * y)}}};
}

typedef struct cloud {
    pn_vec points[MOST_POINTS + 1];
    size_t count;
} cloud;

// The ends of the part of the edge that is between the heights.
static void add_edge(cloud *ends, pn_vec3 a, pn_vec3 b, pn_heights heights)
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
    return reach(solid->place.at, solid->place.axes, local);
}

static int by_place(const void *first, const void *second)
{
    const pn_vec *a = first;
    const pn_vec *b = second;
    return a->x != b->x ? (a->x > b->x) - (a->x < b->x) : (a->y > b->y) - (a->y < b->y);
}

// Andrew's monotone chain: along the lower side, and back along the upper.
static void wrap(cloud *hull, cloud *ends)
{
    size_t count = ends->count;
    pn_vec *kept = hull->points;
    qsort(ends->points, count, sizeof(pn_vec), by_place);
    size_t size = 0;
    for (int side = 0; side < 2 && count > 0; side++) {
        size_t first = size;
        for (size_t i = 0; i < count; i++) {
            pn_vec next = ends->points[side ? count - 1 - i : i];
            while (size >= first + 2 && pn_cross(pn_sub(kept[size - 1], kept[size - 2]),
                                                 pn_sub(next, kept[size - 1])) <= 0)
                size--;
            if (size <= MOST_POINTS)
                kept[size++] = next;
        }
        size--;
    }
    hull->count = size;
}

// Rounding leaves corners twice, and corners along a side.
static void drop_idle_corners(cloud *hull)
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

static bool cast_prism(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles)
{
    cloud ends = {.count = 0};
    for (int i = 0; i < (solid->kind == PN_SOLID_BOX ? 4 : CYLINDER_SIDES); i++) {
        add_edge(&ends, prism_corner(solid, i, -1), prism_corner(solid, i, 1), heights);
        add_edge(&ends, prism_corner(solid, i, -1), prism_corner(solid, i + 1, -1), heights);
        add_edge(&ends, prism_corner(solid, i, 1), prism_corner(solid, i + 1, 1), heights);
    }
    cloud hull;
    wrap(&hull, &ends);
    drop_idle_corners(&hull);
    const pn_vec *p = hull.points;
    if (hull.count < 2 || (hull.count == 2 && pn_distance(p[0], p[1]) < SAME_CORNER))
        return true;
    bool is_box = hull.count == 4 && p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y &&
                  p[3].x == p[0].x;
    pn_obstacle_kind kind = is_box ? PN_BOX : hull.count == 2 ? PN_WALL : PN_POLYGON;
    return add(obstacles, (pn_obstacle){.kind = kind}, p, hull.count);
}

bool pn_solid_cast(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles)
{
    pn_vec3 at = solid->place.at;
    double lean = hypot(solid->place.axes[2].x, solid->place.axes[2].y);
    if (solid->kind == PN_SOLID_BOX || (solid->kind == PN_SOLID_CYLINDER && lean > UPRIGHT))
        return cast_prism(solid, heights, obstacles);
    double gap = fabs(pn_clamp(at.z, heights.low, heights.high) - at.z);
    double radius = solid->half.x;
    if (gap >= solid->half.z)
        return true;
    if (solid->kind == PN_SOLID_CYLINDER)
        radius += lean * solid->half.z;
    else if (gap > 0)
        radius = sqrt((radius - gap) * (radius + gap));
    return radius == 0 ||
           add(obstacles, (pn_obstacle){PN_CIRCLE, .radius = radius}, &(pn_vec){at.x, at.y}, 1);
}
