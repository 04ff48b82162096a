// Trapezoidal decomposition of a polygon, which may be concave and may have holes.
#ifndef PN_VIEWER_SCENE_TESSELLATE_H
#define PN_VIEWER_SCENE_TESSELLATE_H

#include "base/array.h"
#include "base/vec.h"

typedef struct pn_polygon_edge {
    pn_vec a, b;
} pn_polygon_edge;

// The edges of one or more closed loops, in any order.
typedef PN_ARRAY(pn_polygon_edge) pn_polygon_edges;

// The corners are in counter-clockwise order.
typedef void pn_trapezoid_fn(const pn_vec corners[4], void *user);

// Calls `emit` for each trapezoid. A point is inside the polygon if it is inside an odd number of
// the loops (the even-odd rule). Returns false if memory ran out.
bool pn_tessellate(const pn_polygon_edges *polygon, pn_trapezoid_fn *emit, void *user);

#endif
