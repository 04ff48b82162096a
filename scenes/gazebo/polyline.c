#include "scenes/gazebo/polyline.h"

#ifdef PN_GEOS_LIBRARY

#include "base/convex_hull.h"
#include "scenes/gazebo/element.h"
#include "scenes/gazebo/geos.h"

#include <stdlib.h>

static bool add_ring(pn_geos *geos, pn_geometries *rings, const pn_node *polyline, pn_error *error)
{
    pn_points ring = {0};
    bool read = true;
    for (size_t i = 0; read && i < polyline->children.count; i++) {
        double xy[2] = {0};
        if (pn_sdf_is(polyline->children.items[i], "point"))
            read = pn_sdf_numbers(polyline->children.items[i], 2, xy, error) &&
                   (PN_PUSH(ring, (pn_vec){xy[0], xy[1]}) || pn_fail_memory(error));
    }
    if (read && ring.count >= 3) {
        pn_vec first = ring.items[0];
        pn_geos_check_memory(geos, PN_PUSH(ring, first) &&
                                       PN_PUSH(*rings, pn_geos_line(geos, ring.items, ring.count)));
    }
    free(ring.items);
    return read;
}

static bool add_prism(pn_mesh *mesh, const pn_vec base[3], double height)
{
    bool is_clockwise = pn_polygon_area(base, 3) < 0;
    pn_vec3 low[3];
    pn_vec3 high[3];
    for (int i = 0; i < 3; i++) {
        pn_vec at = base[is_clockwise ? 2 - i : i];
        low[i] = (pn_vec3){at.x, at.y, pn_min(height, 0)};
        high[i] = (pn_vec3){at.x, at.y, pn_max(height, 0)};
    }
    bool added =
        pn_mesh_add(mesh, high[0], high[1], high[2]) && pn_mesh_add(mesh, low[2], low[1], low[0]);
    for (int i = 0; added && i < 3; i++)
        added = pn_mesh_add(mesh, low[i], low[(i + 1) % 3], high[(i + 1) % 3]) &&
                pn_mesh_add(mesh, low[i], high[(i + 1) % 3], high[i]);
    return added;
}

static void add_prisms(pn_geos *geos, pn_mesh *mesh, const GEOSGeometry *rings, double height)
{
    const GEOSGeometry *area =
        PN_GEOS_MAKE(geos, GEOSBuildArea, PN_GEOS_MAKE(geos, GEOSUnaryUnion, rings));
    const GEOSGeometry *triangles = PN_GEOS_MAKE(geos, GEOSConstrainedDelaunayTriangulation, area);
    for (int i = 0, count = pn_geos_count(geos, triangles); i < count; i++) {
        pn_points base = pn_geos_points(
            geos, PN_GEOS(geos, GEOSGetExteriorRing, pn_geos_member(geos, triangles, i)));
        pn_geos_check_memory(geos, base.count >= 3 && add_prism(mesh, base.items, height));
    }
}

bool pn_polylines_extrude(pn_mesh *mesh, const pn_node *geometry, pn_error *error)
{
    const pn_node *first = pn_node_child(geometry, "polyline");
    double height = 1;
    pn_geos geos;
    if (!pn_sdf_numbers(pn_node_child(first, "height"), 1, &height, error) ||
        !pn_geos_open(&geos, error))
        return false;
    pn_geometries rings = {0};
    bool read = true;
    for (size_t i = 0; read && i < geometry->children.count; i++)
        if (pn_sdf_is(geometry->children.items[i], "polyline"))
            read = add_ring(&geos, &rings, geometry->children.items[i], error);
    add_prisms(&geos, mesh, pn_geos_collect(&geos, &rings), height);
    pn_error cause;
    if (!pn_geos_close(&geos, &cause))
        return read && pn_fail_node(error, first, "it cannot be triangulated: %s", cause.message);
    return read;
}

#else

bool pn_polylines_extrude(pn_mesh *mesh, const pn_node *geometry, pn_error *error)
{
    (void)mesh;
    return pn_fail_node(error, geometry, "a polyline needs GEOS");
}

#endif
