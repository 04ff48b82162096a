#include "base/error.h"

#ifdef PN_GEOS_LIBRARY

#include "scenes/gazebo/geos.h"

#include <stdlib.h>

static void record_error(const char *message, void *user)
{
    pn_fail(&((pn_geos *)user)->cause, "%.200s", message);
}

bool pn_geos_open(pn_geos *geos, pn_error *error)
{
    static const char *const names[] = {PN_GEOS_FUNCTIONS(PN_FUNCTION_NAME) NULL};
    *geos = (pn_geos){0};
    if (!pn_shared_library_load(PN_GEOS_LIBRARY, names, &geos->api, error))
        return false;
    geos->context = geos->api.GEOS_init_r();
    PN_GEOS(geos, GEOSContext_setErrorMessageHandler, record_error, geos);
    geos->empty = PN_GEOS(geos, GEOSGeom_createCollection, GEOS_GEOMETRYCOLLECTION, NULL, 0);
    pn_geos_check_memory(geos, geos->empty != NULL);
    return !geos->failed || pn_geos_close(geos, error);
}

bool pn_geos_close(pn_geos *geos, pn_error *error)
{
    for (size_t i = 0; i < geos->owned.count; i++)
        PN_GEOS(geos, GEOSGeom_destroy, geos->owned.items[i]);
    PN_GEOS(geos, GEOSGeom_destroy, geos->empty);
    geos->api.GEOS_finish_r(geos->context);
    free(geos->owned.items);
    free(geos->points.items);
    return !geos->failed || pn_fail(error, "%s", geos->cause.message);
}

void pn_geos_check_memory(pn_geos *geos, bool succeeded)
{
    geos->failed |= !succeeded && !pn_fail_memory(&geos->cause);
}

const GEOSGeometry *pn_geos_own(pn_geos *geos, GEOSGeometry *geometry)
{
    if (geometry && PN_PUSH(geos->owned, geometry))
        return geometry;
    pn_geos_check_memory(geos, !geometry);
    PN_GEOS(geos, GEOSGeom_destroy, geometry);
    geos->failed = true;
    return geos->empty;
}

const GEOSGeometry *pn_geos_line(pn_geos *geos, const pn_vec *points, size_t count)
{
    GEOSCoordSequence *sequence =
        PN_GEOS(geos, GEOSCoordSeq_copyFromBuffer, (const double *)points, (unsigned)count, 0, 0);
    return pn_geos_own(geos, sequence ? PN_GEOS(geos, GEOSGeom_createLineString, sequence) : NULL);
}

const GEOSGeometry *pn_geos_collect(pn_geos *geos, pn_geometries *members)
{
    GEOSGeometry **copies = calloc(members->count + 1, sizeof *copies);
    unsigned count = 0;
    while (copies && count < members->count &&
           (copies[count] = PN_GEOS(geos, GEOSGeom_clone, members->items[count])))
        count++;
    pn_geos_check_memory(geos, count == members->count);
    const GEOSGeometry *collection =
        PN_GEOS_MAKE(geos, GEOSGeom_createCollection, GEOS_GEOMETRYCOLLECTION, copies, count);
    free(copies);
    free(members->items);
    *members = (pn_geometries){0};
    return collection;
}

int pn_geos_count(pn_geos *geos, const GEOSGeometry *geometry)
{
    return PN_GEOS(geos, GEOSGetNumCoordinates, geometry) > 0
               ? PN_GEOS(geos, GEOSGetNumGeometries, geometry)
               : 0;
}

const GEOSGeometry *pn_geos_member(pn_geos *geos, const GEOSGeometry *geometry, int index)
{
    return PN_GEOS(geos, GEOSGetGeometryN, geometry, index);
}

pn_points pn_geos_points(pn_geos *geos, const GEOSGeometry *geometry)
{
    size_t count = (size_t)pn_max_int(PN_GEOS(geos, GEOSGetNumCoordinates, geometry), 0);
    bool has_room = PN_RESERVE(geos->points, count);
    pn_geos_check_memory(geos, has_room);
    const GEOSCoordSequence *sequence =
        has_room && count > 0 ? PN_GEOS(geos, GEOSGeom_getCoordSeq, geometry) : NULL;
    bool copied = sequence && PN_GEOS(geos, GEOSCoordSeq_copyToBuffer, sequence,
                                      (double *)geos->points.items, 0, 0);
    geos->points.count = copied ? count : 0;
    return geos->points;
}

#endif
