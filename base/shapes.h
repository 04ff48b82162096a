// Simple shapes and the distances between them.
#ifndef PN_BASE_SHAPES_H
#define PN_BASE_SHAPES_H

#include "base/vec.h"

typedef struct pn_box {
    pn_vec min, max;
} pn_box;

// The points within `radius` of the segment from a to b: a wall if the radius is 0, a circle if
// a is b.
typedef struct pn_capsule {
    pn_vec a, b;
    double radius;
} pn_capsule;

// The directions from the unit vector `right` counter-clockwise to `left`, at most half a turn.
typedef struct pn_cone {
    pn_vec apex;
    pn_vec right, left;
} pn_cone;

#endif
