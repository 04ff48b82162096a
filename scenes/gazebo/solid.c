#include "scenes/gazebo/solid.h"

#include "base/convex_hull.h"

#include <string.h>

// A round solid is approximated by rings about its axis, which are joined by straight edges.
enum {
    SIDES = 32,
    MAX_RINGS = SIDES / 2 + 2,
    MAX_POINTS = 4 * SIDES * MAX_RINGS, // both ends of two edges for each corner
};

// Radians. A cylinder that has settled in Gazebo is slightly tilted. Up to this tilt it is a
// circle.
static const double UPRIGHT = 1e-3;

// Metres. Closer corners are merged, such as the top and bottom corners of an upright box.
static const double SAME_CORNER = 1e-7;

typedef struct point_set {
    pn_vec points[2 * MAX_POINTS];
    size_t count;
} point_set;

typedef struct ring {
    double width; // as a fraction of the solid's
    double z;
} ring;

// The ends of the part of the edge that is between the heights.
static void add_edge(point_set *ends, pn_vec3 a, pn_vec3 b, pn_heights heights)
{
    if (pn_max(a.z, b.z) < heights.low || pn_min(a.z, b.z) > heights.high)
        return;
    for (int i = 0; i < 2; i++) {
        pn_vec3 end = i ? b : a;
        double height = pn_clamp(end.z, heights.low, heights.high);
        if (height != end.z)
            end = pn_step3(end, pn_step3(b, a, -1), (height - end.z) / (b.z - a.z));
        ends->points[ends->count++] = (pn_vec){end.x, end.y};
    }
}

// From the bottom up. Returns their number.
static int make_rings(const pn_solid *solid, ring rings[MAX_RINGS])
{
    if (solid->kind != PN_SOLID_CAPSULE && solid->kind != PN_SOLID_ELLIPSOID) {
        rings[0] = (ring){1, -solid->half.z};
        rings[1] = (ring){solid->kind == PN_SOLID_CONE ? 0 : 1, solid->half.z};
        return 2;
    }
    double cap = solid->kind == PN_SOLID_CAPSULE ? solid->half.x : solid->half.z;
    for (int i = 0; i < MAX_RINGS / 2; i++) {
        pn_vec latitude = pn_direction(2 * PN_PI * i / SIDES);
        double z = solid->half.z - cap + cap * latitude.y;
        rings[MAX_RINGS / 2 + i] = (ring){latitude.x, z};
        rings[MAX_RINGS / 2 - 1 - i] = (ring){latitude.x, -z};
    }
    return MAX_RINGS;
}

// The corners of a ring of width 1, with the first again at the end. Returns the number of sides.
static int make_unit_ring(const pn_solid *solid, pn_vec corners[SIDES + 1])
{
    static const pn_vec square[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}};
    if (solid->kind == PN_SOLID_BOX) {
        memcpy(corners, square, sizeof square);
        return 4;
    }
    double half_side = PN_PI / SIDES;
    for (int i = 0; i <= SIDES; i++)
        corners[i] = pn_scale(pn_direction((2 * i + 1) * half_side), 1 / cos(half_side));
    return SIDES;
}

static pn_vec3 ring_corner(const pn_solid *solid, ring at, pn_vec unit)
{
    pn_vec3 local = {unit.x * solid->half.x * at.width, unit.y * solid->half.y * at.width, at.z};
    return pn_transform_point(&solid->transform, local);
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

static bool project_polyhedron(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles)
{
    ring rings[MAX_RINGS];
    int ring_count = make_rings(solid, rings);
    pn_vec unit[SIDES + 1];
    int sides = make_unit_ring(solid, unit);
    point_set ends;
    ends.count = 0;
    for (int k = 0; k < ring_count; k++)
        for (int i = 0; i < sides; i++) {
            pn_vec3 corner = ring_corner(solid, rings[k], unit[i]);
            add_edge(&ends, corner, ring_corner(solid, rings[k], unit[i + 1]), heights);
            if (k + 1 < ring_count)
                add_edge(&ends, corner, ring_corner(solid, rings[k + 1], unit[i]), heights);
        }
    point_set hull;
    hull.count = pn_convex_hull(ends.points, ends.count, hull.points);
    drop_redundant_corners(&hull);
    const pn_vec *p = hull.points;
    if (hull.count < 2 || (hull.count == 2 && pn_distance(p[0], p[1]) < SAME_CORNER))
        return true;
    bool is_box = hull.count == 4 && p[0].y == p[1].y && p[1].x == p[2].x && p[2].y == p[3].y &&
                  p[3].x == p[0].x;
    pn_obstacle_kind kind = is_box ? PN_BOX : hull.count == 2 ? PN_WALL : PN_POLYGON;
    return pn_obstacles_add(obstacles, (pn_obstacle){.kind = kind}, p, hull.count);
}

bool pn_solid_project(const pn_solid *solid, pn_heights heights, pn_obstacles *obstacles)
{
    pn_vec3 at = solid->transform.at;
    double tilt = hypot(solid->transform.axes[2].x, solid->transform.axes[2].y);
    if (solid->kind != PN_SOLID_SPHERE && (solid->kind != PN_SOLID_CYLINDER || tilt > UPRIGHT))
        return project_polyhedron(solid, heights, obstacles);
    double gap = fabs(pn_clamp(at.z, heights.low, heights.high) - at.z);
    double radius = solid->half.x;
    if (gap >= solid->half.z)
        return true;
    if (solid->kind == PN_SOLID_CYLINDER)
        radius += tilt * solid->half.z;
    else if (gap > 0)
        radius = sqrt((radius - gap) * (radius + gap));
    return radius == 0 || pn_obstacles_add(obstacles, (pn_obstacle){PN_CIRCLE, .radius = radius},
                                           &(pn_vec){at.x, at.y}, 1);
}

// Each solid holds the octahedron between the ends of its axes, if that is made narrower for a
// cone.
bool pn_solid_clearly_projects(const pn_solid *solid, pn_heights heights)
{
    const double least_size = 1e-3; // metres
    const double depth = 0.99;      // leaves out the tips, whose projections may round to nothing
    double width = solid->kind == PN_SOLID_CONE ? 0.5 : 1;
    const pn_vec3 *axes = solid->transform.axes;
    pn_vec3 half = solid->half;
    double reach =
        depth * pn_max(width * pn_max(fabs(axes[0].z) * half.x, fabs(axes[1].z) * half.y),
                       fabs(axes[2].z) * half.z);
    double z = solid->transform.at.z;
    return pn_min(half.x, pn_min(half.y, half.z)) >= least_size && z + reach > heights.low &&
           z - reach < heights.high;
}
