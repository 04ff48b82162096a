// A four-wide BVH (Dammertz, Hanika and Keller, 2008): each node holds four boxes in single
// precision, which are tested together in the four SIMD lanes. The boxes are padded against
// rounding errors, and only select the items that are then measured in double precision.
#ifndef PN_SCENES_WORLD_BVH_NODE_H
#define PN_SCENES_WORLD_BVH_NODE_H

#include "base/array.h"
#include "base/simd.h"
#include "scenes/world/bvh.h"

// Relative to the size of the coordinates. It is many times the rounding error of a float.
#define PN_BVH_PADDING 2e-6

enum {
    // Deeper groups are split into equal counts, which bounds the depth for any input.
    PN_BVH_MIDPOINT_DEPTH = 20,
    PN_BVH_STACK_SIZE = 3 * (PN_BVH_MIDPOINT_DEPTH + 16) + PN_SIMD_WIDTH,
};

typedef struct pn_bvh_node {
    pn_floats x, y, half_width, half_height; // relative to the tree's origin
    int32_t children[PN_SIMD_WIDTH];         // a node's index, or ~ of an item's index
} pn_bvh_node;

typedef PN_ARRAY(pn_surface_block) pn_surface_blocks;

struct pn_bvh {
    const void *items;
    pn_item_bounds *bounds;
    pn_surface_blocks blocks; // the items of a tree of surfaces
    pn_vec origin;
    double size;
    PN_ARRAY(pn_bvh_node) nodes;
};

#endif
