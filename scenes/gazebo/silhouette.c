#include "scenes/gazebo/silhouette.h"

#include "base/convex_hull.h"

#include <stdlib.h>

// Metres. Vertices have single precision, so a face at a round height is slightly off it.
static const double ROUNDING = 1e-6;

typedef struct polygon {
    pn_vec corners[9];
    size_t count;
} polygon;

// A triangle that reaches no higher than `low` is under the robot.
static bool is_between(const pn_vec3 corners[3], pn_heights heights)
{
    return pn_max(corners[0].z, pn_max(corners[1].z, corners[2].z)) > heights.low + ROUNDING &&
           pn_min(corners[0].z, pn_min(corners[1].z, corners[2].z)) <= heights.high;
}

static void add_corner(polygon *clipped, pn_vec3 at)
{
    clipped->corners[clipped->count++] =
        (pn_vec){round(at.x * PN_MESH_GRID), round(at.y * PN_MESH_GRID)};
}

// Both triangles of an edge must get the same point, so it is always measured from the lower end.
static void add_crossing(polygon *clipped, pn_vec3 a, pn_vec3 b, double height)
{
    pn_vec3 lower = a.z < b.z ? a : b;
    pn_vec3 along = pn_step3(a.z < b.z ? b : a, lower, -1);
    if (lower.z < height && height < pn_max(a.z, b.z))
        add_corner(clipped, pn_step3(lower, along, (height - lower.z) / along.z));
}

static polygon clip(const pn_vec3 corners[3], pn_heights heights)
{
    polygon clipped = {.count = 0};
    for (int i = 0; i < 3; i++) {
        pn_vec3 a = corners[i];
        pn_vec3 b = corners[(i + 1) % 3];
        if (a.z >= heights.low && a.z <= heights.high)
            add_corner(&clipped, a);
        add_crossing(&clipped, a, b, a.z < b.z ? heights.low : heights.high);
        add_crossing(&clipped, a, b, a.z < b.z ? heights.high : heights.low);
    }
    return clipped;
}

static bool add_edge(pn_silhouette *edges, pn_vec a, pn_vec b, int side)
{
    int order = pn_by_x_then_y(&a, &b);
    return order == 0 || PN_PUSH(*edges, order < 0 ? (pn_silhouette_edge){a, b, side}
                                                   : (pn_silhouette_edge){b, a, -side});
}

static pn_vec farthest_corner(const polygon *shape, pn_vec from)
{
    pn_vec farthest = from;
    for (size_t i = 0; i < shape->count; i++)
        if (pn_distance(from, shape->corners[i]) > pn_distance(from, farthest))
            farthest = shape->corners[i];
    return farthest;
}

// A polygon that is narrower than the grid is the projection of a vertical face.
static bool add_polygon(pn_silhouette *edges, const polygon *shape)
{
    pn_vec a = farthest_corner(shape, shape->corners[0]);
    pn_vec b = farthest_corner(shape, a);
    double area = pn_polygon_area(shape->corners, shape->count);
    if (fabs(area) <= pn_distance(a, b))
        return add_edge(edges, a, b, 0);
    for (size_t i = 0; i < shape->count; i++)
        if (!add_edge(edges, shape->corners[i], shape->corners[(i + 1) % shape->count],
                      area > 0 ? 1 : -1))
            return false;
    return true;
}

static int by_ends(const void *first, const void *second)
{
    const pn_silhouette_edge *p = first;
    const pn_silhouette_edge *q = second;
    int order = pn_by_x_then_y(&p->a, &q->a);
    return order ? order : pn_by_x_then_y(&p->b, &q->b);
}

static void drop_inner_edges(pn_silhouette *edges)
{
    pn_silhouette_edge *all = edges->items;
    qsort(all, edges->count, sizeof *all, by_ends);
    size_t kept = 0;
    for (size_t first = 0, next = 0; first < edges->count; first = next) {
        int balance = 0;
        bool is_vertical = false;
        for (; next < edges->count && by_ends(&all[first], &all[next]) == 0; next++) {
            balance += all[next].side;
            is_vertical |= all[next].side == 0;
        }
        if (balance != 0 || is_vertical)
            all[kept++] = all[first];
    }
    edges->count = kept;
}

bool pn_silhouette_find(pn_silhouette *edges, const pn_placed_mesh *placed, pn_heights heights)
{
    for (size_t i = 0; i < placed->mesh->count; i++) {
        pn_vec3 corners[3];
        pn_mesh_triangle(placed, i, corners);
        if (!is_between(corners, heights))
            continue;
        polygon clipped = clip(corners, heights);
        if (!add_polygon(edges, &clipped))
            return false;
    }
    if (edges->count > 0)
        drop_inner_edges(edges);
    return true;
}
