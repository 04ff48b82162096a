// A four-wide BVH (Dammertz, Hanika and Keller, 2008): each node holds four boxes in single
// precision, which are tested together in the four SIMD lanes. The boxes are padded against
// rounding errors, and only select the items that are then measured in double precision.
#include "scenes/world/bvh.h"

#include "base/array.h"
#include "base/simd.h"

#include <float.h>
#include <stdlib.h>

// Relative to the size of the coordinates. It is many times the rounding error of a float.
static const double PADDING = 2e-6;

enum {
    // Deeper groups are split into equal counts, which bounds the depth for any input.
    MAX_MIDPOINT_DEPTH = 20,
    STACK_SIZE = 3 * (MAX_MIDPOINT_DEPTH + 16) + PN_SIMD_WIDTH,
};

typedef struct node {
    pn_floats x, y, half_width, half_height; // relative to the tree's origin
    int32_t children[PN_SIMD_WIDTH];         // a node's index, or ~ of an item's index
} node;

typedef PN_ARRAY(pn_surface_block) pn_surface_blocks;

struct pn_bvh {
    const void *items;
    pn_item_bounds *bounds;
    pn_surface_blocks blocks; // the items of a tree of surfaces
    pn_vec origin;
    double size;
    PN_ARRAY(node) nodes;
};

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
    if (kept == 0 || depth > MAX_MIDPOINT_DEPTH)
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

static void set_lane(const pn_bvh *tree, node *parent, int lane, pn_box box)
{
    pn_vec centre = pn_box_centre(box);
    pn_vec half = pn_sub(box.max, centre);
    double pad = PADDING * (tree->size + fabs(centre.x) + fabs(centre.y) + half.x + half.y);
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
    node result = {.half_width = pn_floats_of(-INFINITY)};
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

// The children still to visit, each with the squared distance to its box.
typedef struct traversal_stack {
    struct {
        int32_t child;
        float square;
    } entries[STACK_SIZE];
    int count;
} traversal_stack;

// Pushes the chosen lanes so that the nearest is popped first.
static inline void push_lanes(traversal_stack *stack, const node *parent, pn_floats squares,
                              unsigned lanes)
{
    int bottom = stack->count;
    for (; lanes; lanes &= lanes - 1) {
        int lane = __builtin_ctz(lanes);
        int place = stack->count++;
        for (; place > bottom && stack->entries[place - 1].square < squares[lane]; place--)
            stack->entries[place] = stack->entries[place - 1];
        stack->entries[place].child = parent->children[lane];
        stack->entries[place].square = squares[lane];
    }
}

static inline bool pop_within(traversal_stack *stack, float square, int32_t *child)
{
    while (stack->count > 0)
        if (stack->entries[--stack->count].square < square) {
            *child = stack->entries[stack->count].child;
            return true;
        }
    return false;
}

// The squared distance to each box from a query box with the half sides `half`. x and y are the
// offsets between the centres.
static inline pn_floats box_squares(const node *boxes, pn_floats x, pn_floats y, pn_vec half)
{
    pn_floats across = pn_floats_positive(pn_floats_abs(x) - boxes->half_width - (float)half.x);
    pn_floats up = pn_floats_positive(pn_floats_abs(y) - boxes->half_height - (float)half.y);
    return across * across + up * up;
}

static inline float padded_square(double distance)
{
    return (float)pn_min(distance * distance * (1 + PADDING) + FLT_MIN, FLT_MAX);
}

bool pn_bvh_contains(const pn_bvh *tree, pn_vec point, pn_item_contains *contains)
{
    pn_vec at = pn_sub(point, tree->origin);
    float square = padded_square(0);
    traversal_stack stack;
    stack.count = 0;
    int32_t child = 0;
    do {
        if (child >= 0) {
            const node *boxes = &tree->nodes.items[child];
            pn_floats squares =
                box_squares(boxes, boxes->x - (float)at.x, boxes->y - (float)at.y, (pn_vec){0, 0});
            push_lanes(&stack, boxes, squares, pn_simd_mask(squares < square));
        } else if (contains(tree->items, (uint32_t)~child, point)) {
            return true;
        }
    } while (pop_within(&stack, square, &child));
    return false;
}

bool pn_bvh_visit_within(const pn_bvh *tree, pn_disc disc, pn_block_visitor *visit, void *context)
{
    pn_vec at = pn_sub(disc.centre, tree->origin);
    float square = padded_square(disc.radius);
    int32_t stack[STACK_SIZE];
    stack[0] = 0;
    for (int count = 1; count > 0;) {
        int32_t child = stack[--count];
        if (child < 0 && !visit(context, &tree->blocks.items[~child]))
            return false;
        if (child < 0)
            continue;
        const node *boxes = &tree->nodes.items[child];
        pn_floats squares =
            box_squares(boxes, boxes->x - (float)at.x, boxes->y - (float)at.y, (pn_vec){0, 0});
        for (int lane = 0; lane < PN_SIMD_WIDTH; lane++) {
            stack[count] = boxes->children[lane];
            count += squares[lane] < square;
        }
    }
    return true;
}

// `box` holds the swept body, but for `rounding`.
static double block_gap(const pn_surface_block *block, const pn_placed *body, pn_vec shift,
                        pn_box box, double rounding, double limit)
{
    for (int i = 0; i < block->count; i++) {
        pn_capsule surface = pn_block_surface(block, i);
        pn_vec overlap = pn_box_size(pn_box_common(box, pn_capsule_bounds(&surface)));
        pn_vec gap = {pn_min(overlap.x, 0), pn_min(overlap.y, 0)};
        if (pn_dot(gap, gap) < padded_square(limit + rounding))
            limit = pn_min(limit, pn_swept_distance(body, shift, &surface));
    }
    return limit;
}

double pn_bvh_gap(const pn_bvh *tree, const pn_placed *body, pn_vec shift, double limit)
{
    // A disc is its centre with a longer limit, which fits it more closely than a box does.
    double rounding = body->footprint->reach - pn_swing(body->footprint);
    pn_box box = pn_box_grown(pn_placed_bounds(body), -rounding);
    box = pn_box_joined(box, (pn_box){pn_add(box.min, shift), pn_add(box.max, shift)});
    pn_vec centre = pn_sub(pn_box_centre(box), tree->origin);
    pn_vec half = pn_scale(pn_box_size(box), 0.5);
    float square = padded_square(limit + rounding);
    traversal_stack stack;
    stack.count = 0;
    int32_t child = 0;
    do {
        if (child < 0) {
            limit = block_gap(&tree->blocks.items[~child], body, shift, box, rounding, limit);
            square = padded_square(limit + rounding);
            continue;
        }
        const node *boxes = &tree->nodes.items[child];
        pn_floats squares =
            box_squares(boxes, boxes->x - (float)centre.x, boxes->y - (float)centre.y, half);
        push_lanes(&stack, boxes, squares, pn_simd_mask(squares < square));
    } while (pop_within(&stack, square, &child));
    return limit;
}

// The furthest that each box reaches to the left of a line through the apex.
static inline pn_floats reach_left_of(const node *boxes, pn_floats x, pn_floats y, pn_vec line)
{
    float along_x = (float)line.x;
    float along_y = (float)line.y;
    return along_x * y - along_y * x + fabsf(along_x) * boxes->half_height +
           fabsf(along_y) * boxes->half_width;
}

PN_VECTORIZED static double block_echo(const pn_surface_block *block, const pn_cone *cone)
{
    return pn_block_echo(block, *cone);
}

static pn_capsule source_of(const pn_surface_block *block, const pn_cone *cone, double echo)
{
    pn_capsule surface = pn_block_surface(block, 0);
    for (int i = 1; i < block->count && pn_capsule_echo(&surface, cone) != echo; i++)
        surface = pn_block_surface(block, i);
    return surface;
}

double pn_bvh_echo(const pn_bvh *tree, const pn_cone *cone, double limit, pn_capsule *source)
{
    const pn_surface_block *nearest = NULL;
    pn_vec apex = pn_sub(cone->apex, tree->origin);
    pn_vec right = cone->right;
    pn_vec behind_left = pn_scale(cone->left, -1);
    float square = padded_square(limit);
    traversal_stack stack;
    stack.count = 0;
    int32_t child = 0;
    do {
        if (child >= 0) {
            const node *boxes = &tree->nodes.items[child];
            pn_floats x = boxes->x - (float)apex.x;
            pn_floats y = boxes->y - (float)apex.y;
            pn_floats squares = box_squares(boxes, x, y, (pn_vec){0, 0});
            pn_ints hits = (squares < square) & (reach_left_of(boxes, x, y, right) >= 0) &
                           (reach_left_of(boxes, x, y, behind_left) >= 0);
            push_lanes(&stack, boxes, squares, pn_simd_mask(hits));
        } else {
            double distance = block_echo(&tree->blocks.items[~child], cone);
            if (distance < limit) {
                limit = distance;
                square = padded_square(limit);
                nearest = &tree->blocks.items[~child];
            }
        }
    } while (pop_within(&stack, square, &child));
    if (source && nearest)
        *source = source_of(nearest, cone, limit);
    return limit;
}
