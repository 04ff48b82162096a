// A bounding volume hierarchy in space and time: which things may be in a box during an interval.
#ifndef PN_SCENES_WORLD_BOX_TREE_H
#define PN_SCENES_WORLD_BOX_TREE_H

#include "base/array.h"
#include "base/shapes.h"

// A box on the floor, from one time to another. Both ends count, and may be infinite.
typedef struct pn_region {
    pn_box box;
    double from, to;
} pn_region;

typedef struct pn_tree_item {
    pn_region region;
    size_t id; // the caller's; several items may share one
} pn_tree_item;

// Start from zero, push the items, and build. It can be emptied and built again in the same memory.
typedef struct pn_box_tree {
    PN_ARRAY(pn_tree_item) items;
    PN_ARRAY(pn_region) nodes; // the children of node n are 2n + 1 and 2n + 2
} pn_box_tree;

typedef void pn_visitor(void *context, size_t id);

static inline pn_region pn_at_any_time(pn_box box)
{
    return (pn_region){box, -INFINITY, INFINITY};
}

// Reorders the items. False if memory ran out.
bool pn_box_tree_build(pn_box_tree *tree);
void pn_box_tree_free(pn_box_tree *tree);

// Visits each item that overlaps the region.
void pn_box_tree_visit(const pn_box_tree *tree, const pn_region *region, pn_visitor *visit,
                       void *context);

#endif
