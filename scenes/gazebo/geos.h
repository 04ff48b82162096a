// Operations on polygons, through GEOS, which is loaded on first use. Only for a build that
// defines PN_GEOS_LIBRARY.
#ifndef PN_SCENES_GAZEBO_GEOS_H
#define PN_SCENES_GAZEBO_GEOS_H

#include "base/array.h"
#include "base/shared_library.h"
#include "base/vec.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

// clang-format off
#define PN_GEOS_FUNCTIONS(X) \
    X(GEOS_init_r) X(GEOS_finish_r) X(GEOSContext_setErrorMessageHandler_r) \
    X(GEOSGeom_destroy_r) X(GEOSGeom_clone_r) X(GEOSCoordSeq_copyFromBuffer_r) \
    X(GEOSCoordSeq_copyToBuffer_r) X(GEOSGeom_getCoordSeq_r) X(GEOSGeom_createLineString_r) \
    X(GEOSGeom_createCollection_r) X(GEOSGeom_createRectangle_r) X(GEOSGeom_getExtent_r) \
    X(GEOSGeomTypeId_r) X(GEOSGetNumGeometries_r) X(GEOSGetGeometryN_r) \
    X(GEOSGetNumCoordinates_r) X(GEOSGetExteriorRing_r) X(GEOSGetNumInteriorRings_r) \
    X(GEOSGetInteriorRingN_r) X(GEOSArea_r) X(GEOSLength_r) X(GEOSDistance_r) X(GEOSBoundary_r) \
    X(GEOSBuffer_r) X(GEOSPointOnSurface_r) X(GEOSUnaryUnion_r) X(GEOSUnaryUnionPrec_r) \
    X(GEOSCoverageUnion_r) X(GEOSIntersectionPrec_r) X(GEOSPolygonize_r) X(GEOSBuildArea_r) \
    X(GEOSLineMerge_r) X(GEOSSimplify_r) X(GEOSTopologyPreserveSimplify_r) \
    X(GEOSConstrainedDelaunayTriangulation_r) X(GEOSPrepare_r) X(GEOSPreparedCovers_r) \
    X(GEOSPreparedGeom_destroy_r)
// clang-format on

typedef PN_ARRAY(const GEOSGeometry *) pn_geometries;
typedef PN_ARRAY(pn_vec) pn_points;

// It owns the geometries that are made with it, and must not move.
typedef struct pn_geos {
    struct {
        PN_GEOS_FUNCTIONS(PN_FUNCTION_POINTER)
    } api;
    GEOSContextHandle_t context;
    PN_ARRAY(GEOSGeometry *) owned;
    GEOSGeometry *empty;
    pn_points points;
    bool failed;
    pn_error cause; // of the last failure
} pn_geos;

// Calls a function of GEOS.
#define PN_GEOS(geos, function, ...) (geos)->api.function##_r((geos)->context, __VA_ARGS__)

// The same for a function that makes a geometry. If it fails, `failed` is set and the result is
// empty, so a sequence of operations needs only one check at its end.
#define PN_GEOS_MAKE(geos, function, ...) pn_geos_own(geos, PN_GEOS(geos, function, __VA_ARGS__))

// Closing returns false if anything has failed since opening. Call it only if opening succeeded.
bool pn_geos_open(pn_geos *geos, pn_error *error);
bool pn_geos_close(pn_geos *geos, pn_error *error);

const GEOSGeometry *pn_geos_own(pn_geos *geos, GEOSGeometry *geometry);

// Records that memory ran out, unless `succeeded`.
void pn_geos_check_memory(pn_geos *geos, bool succeeded);

const GEOSGeometry *pn_geos_line(pn_geos *geos, const pn_vec *points, size_t count);

// A collection of copies. It also frees the list.
const GEOSGeometry *pn_geos_collect(pn_geos *geos, pn_geometries *members);

// The members of a collection. Any other geometry is its own only member.
int pn_geos_count(pn_geos *geos, const GEOSGeometry *geometry);
const GEOSGeometry *pn_geos_member(pn_geos *geos, const GEOSGeometry *geometry, int index);

// The coordinates of a point, a line or a ring. They are valid until the next call.
pn_points pn_geos_points(pn_geos *geos, const GEOSGeometry *geometry);

#endif
