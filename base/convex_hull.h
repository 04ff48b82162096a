// The convex hull of points in the plane.
#ifndef PN_BASE_CONVEX_HULL_H
#define PN_BASE_CONVEX_HULL_H

#include "base/vec.h"

#include <stddef.h>

// Compares two pn_vec, for qsort.
int pn_by_x_then_y(const void *first, const void *second);

// Sorts the points, writes the hull's corners counter-clockwise, and returns their number. `hull`
// must have room for 2 * count points.
size_t pn_convex_hull(pn_vec *points, size_t count, pn_vec *hull);

// Positive if the corners run counter-clockwise.
double pn_polygon_area(const pn_vec *corners, size_t count);

#endif
