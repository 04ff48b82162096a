#include "scenes/world/interiors.h"

#include <stdlib.h>

typedef struct branch {
    pn_box box;
    const pn_obstacle *obstacle; // of a leaf
    uint32_t order;              // of a leaf, along a Z curve, which keeps neighbours together
} branch;

// As in a heap, branch i holds 2i and 2i + 1. The last `count` are the leaves.
struct pn_interiors {
    size_t count;
    branch branches[];
};

static uint32_t z_order(pn_vec point, pn_box extent)
{
    pn_vec steps = pn_scale(pn_sub(point, extent.min), 1 / pn_box_longer_side(extent));
    uint32_t x = (uint32_t)(pn_clamp(steps.x, 0, 1) * UINT16_MAX);
    uint32_t y = (uint32_t)(pn_clamp(steps.y, 0, 1) * UINT16_MAX);
    uint32_t order = 0;
    for (int bit = 0; bit < 16; bit++)
        order |= (x >> bit & 1) << 2 * bit | (y >> bit & 1) << (2 * bit + 1);
    return order;
}

static int by_order(const void *first, const void *second)
{
    const branch *a = first;
    const branch *b = second;
    return (a->order > b->order) - (a->order < b->order);
}

pn_interiors *pn_interiors_create(const pn_obstacle *obstacles, size_t count, pn_box extent)
{
    pn_interiors *tree = calloc(1, sizeof *tree + 2 * count * sizeof(branch));
    if (!tree)
        return NULL;
    tree->count = count;
    branch *all = tree->branches;
    for (size_t i = 0; i < count; i++)
        all[count + i] = (branch){pn_obstacle_bounds(&obstacles[i]), &obstacles[i],
                                  z_order(obstacles[i].points.items[0], extent)};
    qsort(all + count, count, sizeof *all, by_order);
    for (size_t i = count; i-- > 1;)
        all[i].box = pn_box_joined(all[2 * i].box, all[2 * i + 1].box);
    return tree;
}

// NOLINTNEXTLINE(misc-no-recursion): the tree is balanced
static bool branch_holds(const pn_interiors *tree, size_t i, pn_vec point)
{
    const branch *here = &tree->branches[i];
    if (!pn_box_holds(here->box, point))
        return false;
    if (here->obstacle)
        return pn_obstacle_holds(here->obstacle, point);
    return branch_holds(tree, 2 * i, point) || branch_holds(tree, 2 * i + 1, point);
}

bool pn_interiors_hold(const pn_interiors *interiors, pn_vec point)
{
    return interiors->count > 0 && branch_holds(interiors, 1, point);
}
