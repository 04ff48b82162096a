// Builds a BVH from the top down.
#include "scenes/world/bvh_node.h"

#include <stdlib.h>

typedef struct leaf {
    float middle[2];
    int32_t index;
} leaf;

typedef struct group {
    leaf *leaves;
    size_t count;
} group;

// Splits the group at the midpoint of its longer side. Keeps one part and returns the other.
static group split(group *whole, int depth)
{
    pn_box box = pn_empty_box();
    for (size_t i = 0; i < whole->count; i++)
        box =
            pn_box_including(box, (pn_vec){whole->leaves[i].middle[0], whole->leaves[i].middle[1]});
    int axis = box.max.y - box.min.y > box.max.x - box.min.x;
    double middle = axis ? (box.min.y + box.max.y) / 2 : (box.min.x + box.max.x) / 2;
    size_t kept = 0;
    for (size_t i = 0; i < whole->count; i++) {
        leaf next = whole->leaves[i];
        whole->leaves[i] = whole->leaves[kept];
        whole->leaves[kept] = next;
        kept += next.middle[axis] < middle;
    }
    if (kept == 0 || depth > PN_BVH_MIDPOINT_DEPTH)
        kept = whole->count / 2;
    group rest = {whole->leaves + kept, whole->count - kept};
    whole->count = kept;
    return rest;
}

// Relative to the tree's origin.
static pn_box leaf_box(const pn_bvh *tree, int32_t index)
{
    pn_box box = tree->bounds(tree->items, (size_t)index);
    return (pn_box){pn_sub(box.min, tree->origin), pn_sub(box.max, tree->origin)};
}

static void set_lane(const pn_bvh *tree, pn_bvh_node *parent, int lane, pn_box box)
{
    pn_vec centre = pn_box_centre(box);
    pn_vec half = pn_sub(box.max, centre);
    double pad = PN_BVH_PADDING * (tree->size + fabs(centre.x) + fabs(centre.y) + half.x + half.y);
    parent->x[lane] = (float)centre.x;
    parent->y[lane] = (float)centre.y;
    parent->half_width[lane] = (float)(half.x + pad);
    parent->half_height[lane] = (float)(half.y + pad);
}

// Splits the largest part until there is one part for each lane, or each part is a single item.
static int split_for_lanes(group parts[PN_SIMD_WIDTH], int depth)
{
    int count = 1;
    for (; count < PN_SIMD_WIDTH; count++) {
        int largest = 0;
        for (int i = 1; i < count; i++)
            largest = parts[i].count > parts[largest].count ? i : largest;
        if (parts[largest].count == 1)
            break;
        parts[count] = split(&parts[largest], depth);
    }
    return count;
}

// Adds the group's subtree, and sets *box to its bounds.
// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded
static bool add_node(pn_bvh *tree, group whole, int depth, pn_box *box)
{
    size_t place = tree->nodes.count;
    // An unused lane has a negative size, which makes it infinitely far from every query.
    pn_bvh_node result = {.half_width = pn_floats_of(-INFINITY)};
    if (!PN_PUSH(tree->nodes, result))
        return false;
    group parts[PN_SIMD_WIDTH] = {whole};
    int count = whole.count > 0 ? split_for_lanes(parts, depth) : 0;
    for (int lane = 0; lane < count; lane++) {
        int32_t first = parts[lane].leaves[0].index;
        pn_box part = leaf_box(tree, first);
        result.children[lane] = parts[lane].count == 1 ? ~first : (int32_t)tree->nodes.count;
        if (parts[lane].count > 1 && !add_node(tree, parts[lane], depth + 1, &part))
            return false;
        set_lane(tree, &result, lane, part);
        *box = lane == 0 ? part : pn_box_joined(*box, part);
    }
    tree->nodes.items[place] = result;
    return true;
}

static leaf leaf_of(pn_box box, pn_box extent, size_t index)
{
    pn_vec at = pn_sub(pn_box_centre(box), pn_box_centre(extent));
    return (leaf){{(float)at.x, (float)at.y}, (int32_t)index};
}

pn_bvh *pn_bvh_create(const void *items, size_t count, pn_item_bounds *bounds, pn_box extent)
{
    pn_bvh *tree = calloc(1, sizeof *tree);
    leaf *leaves = calloc(count + 1, sizeof *leaves);
    bool result = tree && leaves;
    if (result) {
        tree->items = items;
        tree->bounds = bounds;
        tree->origin = pn_box_centre(extent);
        tree->size = pn_distance(extent.min, extent.max);
        for (size_t i = 0; i < count; i++)
            leaves[i] = leaf_of(bounds(items, i), extent, i);
        pn_box box;
        result = add_node(tree, (group){leaves, count}, 0, &box);
    }
    free(leaves);
    if (result)
        return tree;
    pn_bvh_free(tree);
    return NULL;
}

// NOLINTNEXTLINE(misc-no-recursion): the depth is bounded
static bool add_blocks(pn_surface_blocks *blocks, const pn_capsule *surfaces, group whole,
                       int depth)
{
    if (whole.count > PN_BLOCK_SIZE) {
        group rest = split(&whole, depth / 2);
        return add_blocks(blocks, surfaces, whole, depth + 1) &&
               add_blocks(blocks, surfaces, rest, depth + 1);
    }
    if (whole.count == 0)
        return true;
    pn_surface_block block = {.bounds = pn_empty_box(),
                              .count = (int)whole.count,
                              .has_circles = surfaces[whole.leaves->index].radius > 0};
    for (int place = 0; place < PN_BLOCK_SIZE; place++) {
        const pn_capsule *surface = &surfaces[whole.leaves[place < block.count ? place : 0].index];
        pn_block_put(&block, place, surface);
        block.bounds = pn_box_joined(block.bounds, pn_capsule_bounds(surface));
    }
    return PN_PUSH(*blocks, block);
}

static bool make_blocks(pn_surface_blocks *blocks, const pn_capsule *surfaces, size_t count,
                        pn_box extent)
{
    leaf *leaves = calloc(count, sizeof *leaves);
    size_t walls = 0;
    size_t circles = 0;
    for (size_t i = 0; leaves && i < count; i++)
        leaves[surfaces[i].radius > 0 ? count - ++circles : walls++] =
            leaf_of(pn_capsule_bounds(&surfaces[i]), extent, i);
    bool made = leaves && add_blocks(blocks, surfaces, (group){leaves, walls}, 0) &&
                add_blocks(blocks, surfaces, (group){leaves + walls, circles}, 0);
    free(leaves);
    return made;
}

static pn_box block_bounds(const void *blocks, size_t index)
{
    return ((const pn_surface_block *)blocks)[index].bounds;
}

pn_bvh *pn_bvh_of_surfaces(const pn_capsule *surfaces, size_t count, pn_box extent)
{
    pn_surface_blocks blocks = {0};
    pn_bvh *tree = make_blocks(&blocks, surfaces, count, extent)
                       ? pn_bvh_create(blocks.items, blocks.count, block_bounds, extent)
                       : NULL;
    if (tree)
        tree->blocks = blocks;
    else
        free(blocks.items);
    return tree;
}

void pn_bvh_free(pn_bvh *tree)
{
    if (!tree)
        return;
    free(tree->nodes.items);
    free(tree->blocks.items);
    free(tree);
}
