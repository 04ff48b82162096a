// The silhouette's edges divide the floor into faces, each of which is all solid or all free. One
// ray test decides each face. Lengths here are in units of the silhouette's grid.
#include "scenes/gazebo/slice.h"

#ifdef PN_GEOS_LIBRARY

#include "base/convex_hull.h"
#include "scenes/gazebo/geos.h"
#include "scenes/gazebo/ray_test.h"
#include "scenes/gazebo/silhouette.h"

#include <stdlib.h>

enum {
    MAX_EDGES = 200000,
    MAX_CUTS = 64, // the depth to which a polygon is split
};

// An outline is simplified by this much. A narrower hole is filled, and a narrower solid is a wall.
static const double TOLERANCE = 0.001 * PN_MESH_GRID;

// Rounding to the grid moves an edge by less than this.
static const double SNAP = 2;

bool pn_slicing_available(pn_error *error)
{
    pn_geos geos;
    return pn_geos_open(&geos, error) && pn_geos_close(&geos, error);
}

// Splits the edges where they cross or touch.
static const GEOSGeometry *node_edges(pn_geos *geos, const pn_silhouette *edges)
{
    pn_geometries lines = {0};
    for (size_t i = 0; i < edges->count; i++) {
        const pn_vec ends[] = {edges->items[i].a, edges->items[i].b};
        pn_geos_check_memory(geos, PN_PUSH(lines, pn_geos_line(geos, ends, 2)));
    }
    return PN_GEOS_MAKE(geos, GEOSUnaryUnionPrec, pn_geos_collect(geos, &lines), 1);
}

static bool is_narrow(pn_geos *geos, const GEOSGeometry *polygon, double width)
{
    double area = 0;
    double perimeter = 0;
    PN_GEOS(geos, GEOSArea, polygon, &area);
    PN_GEOS(geos, GEOSLength, polygon, &perimeter);
    return 2 * area < width * perimeter;
}

// In metres. It keeps away from the face's edges, which rounding has moved.
static pn_vec inner_point(pn_geos *geos, const GEOSGeometry *face)
{
    const GEOSGeometry *point = PN_GEOS_MAKE(geos, GEOSPointOnSurface, face);
    double depth = SNAP;
    if (!is_narrow(geos, face, 4 * SNAP))
        PN_GEOS(geos, GEOSDistance, point, PN_GEOS_MAKE(geos, GEOSBoundary, face), &depth);
    const GEOSGeometry *core = depth < SNAP ? PN_GEOS_MAKE(geos, GEOSBuffer, face, -SNAP, 1) : NULL;
    if (core && pn_geos_count(geos, core) > 0)
        point = PN_GEOS_MAKE(geos, GEOSPointOnSurface, core);
    pn_points found = pn_geos_points(geos, point);
    return found.count ? pn_scale(found.items[0], 1 / PN_MESH_GRID) : (pn_vec){0};
}

static const GEOSGeometry *solid_faces(pn_geos *geos, const GEOSGeometry *lines,
                                       const pn_placed_mesh *placed, pn_heights heights)
{
    const GEOSGeometry *faces = PN_GEOS_MAKE(geos, GEOSPolygonize, &lines, 1);
    int count = pn_geos_count(geos, faces);
    pn_test_point *points = calloc((size_t)count + 1, sizeof *points);
    pn_geos_check_memory(geos, points != NULL);
    if (!points)
        return geos->empty;
    for (int i = 0; i < count; i++)
        points[i] = (pn_test_point){inner_point(geos, pn_geos_member(geos, faces, i)), .index = i};
    pn_ray_test(points, (size_t)count, placed, heights);
    pn_geometries solid = {0};
    for (int i = 0; i < count; i++)
        if (points[i].is_solid)
            pn_geos_check_memory(geos,
                                 PN_PUSH(solid, pn_geos_member(geos, faces, points[i].index)));
    free(points);
    return pn_geos_collect(geos, &solid);
}

// The quick union refuses some faces that touch themselves.
static const GEOSGeometry *join_faces(pn_geos *geos, const GEOSGeometry *faces)
{
    GEOSGeometry *quick = PN_GEOS(geos, GEOSCoverageUnion, faces);
    const GEOSGeometry *joined =
        pn_geos_own(geos, quick ? quick : PN_GEOS(geos, GEOSUnaryUnion, faces));
    pn_geometries areas = {0};
    for (int i = 0, count = pn_geos_count(geos, joined); i < count; i++) {
        const GEOSGeometry *area = pn_geos_member(geos, joined, i);
        if (!is_narrow(geos, area, TOLERANCE))
            pn_geos_check_memory(
                geos,
                PN_PUSH(areas, PN_GEOS_MAKE(geos, GEOSTopologyPreserveSimplify, area, TOLERANCE)));
    }
    return pn_geos_collect(geos, &areas);
}

static void add_obstacle(pn_geos *geos, pn_obstacles *obstacles, const pn_vec *points, size_t count)
{
    bool added = pn_obstacles_add(
        obstacles, (pn_obstacle){.kind = count == 2 ? PN_WALL : PN_POLYGON}, points, count);
    pn_geos_check_memory(geos, added);
    for (size_t i = 0; added && i < count; i++)
        obstacles->items[obstacles->count - 1].points.items[i] =
            (pn_vec){points[i].x / PN_MESH_GRID + 0.0, points[i].y / PN_MESH_GRID + 0.0};
}

// The x of a line through the hole that is nearest to `middle`, or infinity if there is no hole.
static double cut_through_hole(pn_geos *geos, const GEOSGeometry *polygon, double middle)
{
    double cut = INFINITY;
    for (int i = 0; i < PN_GEOS(geos, GEOSGetNumInteriorRings, polygon); i++) {
        const GEOSGeometry *hole = PN_GEOS(geos, GEOSGetInteriorRingN, polygon, i);
        pn_points ring = pn_geos_points(geos, hole);
        double perimeter = 0;
        pn_box box = {0};
        PN_GEOS(geos, GEOSLength, hole, &perimeter);
        PN_GEOS(geos, GEOSGeom_getExtent, hole, &box.min.x, &box.min.y, &box.max.x, &box.max.y);
        double x = round(pn_box_centre(box).x);
        if (2 * fabs(pn_polygon_area(ring.items, ring.count)) >= TOLERANCE * perimeter &&
            fabs(x - middle) < fabs(cut - middle))
            cut = x;
    }
    return cut;
}

static void add_areas(pn_geos *geos, const GEOSGeometry *areas, pn_obstacles *obstacles, int cuts);

// An obstacle has no holes, so a polygon with one is cut in two.
// NOLINTNEXTLINE(misc-no-recursion): it bounds the depth
static void add_polygon(pn_geos *geos, const GEOSGeometry *polygon, pn_obstacles *obstacles,
                        int cuts)
{
    pn_box box = {0};
    PN_GEOS(geos, GEOSGeom_getExtent, polygon, &box.min.x, &box.min.y, &box.max.x, &box.max.y);
    double cut = cut_through_hole(geos, polygon, pn_box_centre(box).x);
    pn_points ring = pn_geos_points(geos, PN_GEOS(geos, GEOSGetExteriorRing, polygon));
    if (cuts == MAX_CUTS || ring.count > PN_MAX_CORNERS) {
        geos->failed = !pn_fail(&geos->cause, "its outline has too many corners or holes");
    } else if (isfinite(cut)) {
        box = pn_box_grown(box, 1);
        const double ends[] = {box.min.x, cut, box.max.x};
        for (int i = 0; i < 2; i++) {
            const GEOSGeometry *half = PN_GEOS_MAKE(geos, GEOSGeom_createRectangle, ends[i],
                                                    box.min.y, ends[i + 1], box.max.y);
            add_areas(geos, PN_GEOS_MAKE(geos, GEOSIntersectionPrec, polygon, half, 1), obstacles,
                      cuts + 1);
        }
    } else if (pn_polygon_area(ring.items, ring.count) != 0) {
        add_obstacle(geos, obstacles, ring.items, ring.count - 1);
    }
}

// NOLINTNEXTLINE(misc-no-recursion): add_polygon bounds the depth
static void add_areas(pn_geos *geos, const GEOSGeometry *areas, pn_obstacles *obstacles, int cuts)
{
    for (int i = 0, count = pn_geos_count(geos, areas); i < count && !geos->failed; i++) {
        const GEOSGeometry *member = pn_geos_member(geos, areas, i);
        if (PN_GEOS(geos, GEOSGeomTypeId, member) == GEOS_POLYGON)
            add_polygon(geos, member, obstacles, cuts);
    }
}

static const GEOSGeometry *lines_outside(pn_geos *geos, const GEOSGeometry *lines,
                                         const GEOSGeometry *areas)
{
    const GEOSPreparedGeometry *near =
        PN_GEOS(geos, GEOSPrepare, PN_GEOS_MAKE(geos, GEOSBuffer, areas, 2 * TOLERANCE, 1));
    pn_geos_check_memory(geos, near != NULL);
    pn_geometries outside = {0};
    for (int i = 0, count = near ? pn_geos_count(geos, lines) : 0; i < count; i++) {
        const GEOSGeometry *line = pn_geos_member(geos, lines, i);
        if (PN_GEOS(geos, GEOSPreparedCovers, near, line) != 1)
            pn_geos_check_memory(geos, PN_PUSH(outside, line));
    }
    PN_GEOS(geos, GEOSPreparedGeom_destroy, near);
    return pn_geos_collect(geos, &outside);
}

static void add_walls(pn_geos *geos, const GEOSGeometry *lines, pn_obstacles *obstacles)
{
    lines = PN_GEOS_MAKE(geos, GEOSLineMerge, lines);
    for (int i = 0, count = pn_geos_count(geos, lines); i < count; i++) {
        pn_points line = pn_geos_points(
            geos, PN_GEOS_MAKE(geos, GEOSSimplify, pn_geos_member(geos, lines, i), TOLERANCE));
        for (size_t k = 1; k < line.count; k++)
            if (!pn_same_vec(line.items[k - 1], line.items[k]))
                add_obstacle(geos, obstacles, &line.items[k - 1], 2);
    }
}

static bool fill_silhouette(const pn_silhouette *edges, const pn_placed_mesh *placed,
                            pn_heights heights, pn_obstacles *obstacles, pn_error *error)
{
    if (edges->count > MAX_EDGES)
        return pn_fail(error, "its silhouette has more than the limit of %d edges", MAX_EDGES);
    pn_geos geos;
    if (!pn_geos_open(&geos, error))
        return false;
    const GEOSGeometry *lines = node_edges(&geos, edges);
    const GEOSGeometry *areas = join_faces(&geos, solid_faces(&geos, lines, placed, heights));
    add_areas(&geos, areas, obstacles, 0);
    add_walls(&geos, lines_outside(&geos, lines, areas), obstacles);
    return pn_geos_close(&geos, error);
}

bool pn_mesh_slice(const pn_placed_mesh *placed, pn_heights heights, pn_obstacles *obstacles,
                   pn_error *error)
{
    pn_silhouette edges = {0};
    bool sliced = (pn_silhouette_find(&edges, placed, heights) || pn_fail_memory(error)) &&
                  (edges.count == 0 || fill_silhouette(&edges, placed, heights, obstacles, error));
    free(edges.items);
    return sliced;
}

#else

bool pn_slicing_available(pn_error *error)
{
    return pn_fail(error, "this pronav was built without GEOS");
}

bool pn_mesh_slice(const pn_placed_mesh *placed, pn_heights heights, pn_obstacles *obstacles,
                   pn_error *error)
{
    (void)placed;
    (void)heights;
    (void)obstacles;
    return pn_slicing_available(error);
}

#endif
