// The queries of a BVH. Those that seek a least distance visit the nearest boxes first.
#include "scenes/world/bvh_node.h"

#include <float.h>

// The children still to visit, each with the squared distance to its box.
typedef struct traversal_stack {
    struct {
        int32_t child;
        float square;
    } entries[PN_BVH_STACK_SIZE];
    int count;
} traversal_stack;

// Pushes the chosen lanes so that the nearest is popped first.
static inline void push_lanes(traversal_stack *stack, const pn_bvh_node *parent, pn_floats squares,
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
static inline pn_floats box_squares(const pn_bvh_node *boxes, pn_floats x, pn_floats y, pn_vec half)
{
    pn_floats across = pn_floats_positive(pn_floats_abs(x) - boxes->half_width - (float)half.x);
    pn_floats up = pn_floats_positive(pn_floats_abs(y) - boxes->half_height - (float)half.y);
    return across * across + up * up;
}

static inline float padded_square(double distance)
{
    return (float)pn_min(distance * distance * (1 + PN_BVH_PADDING) + FLT_MIN, FLT_MAX);
}

// Finds the leaves whose boxes meet a disc, in any order.
typedef struct disc_query {
    pn_vec centre;
    float square;
    int count;
    int32_t stack[PN_BVH_STACK_SIZE];
} disc_query;

static inline void start_query(disc_query *query, const pn_bvh *tree, pn_disc disc)
{
    query->centre = pn_sub(disc.centre, tree->origin);
    query->square = padded_square(disc.radius);
    query->count = 1;
    query->stack[0] = 0;
}

static inline bool next_leaf(disc_query *query, const pn_bvh *tree, uint32_t *leaf)
{
    while (query->count > 0) {
        int32_t child = query->stack[--query->count];
        if (child < 0) {
            *leaf = (uint32_t)~child;
            return true;
        }
        const pn_bvh_node *boxes = &tree->nodes.items[child];
        pn_floats squares = box_squares(boxes, boxes->x - (float)query->centre.x,
                                        boxes->y - (float)query->centre.y, (pn_vec){0, 0});
        for (int lane = 0; lane < PN_SIMD_WIDTH; lane++) {
            query->stack[query->count] = boxes->children[lane];
            query->count += squares[lane] < query->square;
        }
    }
    return false;
}

bool pn_bvh_contains(const pn_bvh *tree, pn_vec point, pn_item_contains *contains)
{
    disc_query query;
    start_query(&query, tree, (pn_disc){point, 0});
    for (uint32_t leaf; next_leaf(&query, tree, &leaf);)
        if (contains(tree->items, leaf, point))
            return true;
    return false;
}

bool pn_bvh_visit_within(const pn_bvh *tree, pn_disc disc, pn_block_visitor *visit, void *context)
{
    disc_query query;
    start_query(&query, tree, disc);
    for (uint32_t leaf; next_leaf(&query, tree, &leaf);)
        if (!visit(context, &tree->blocks.items[leaf]))
            return false;
    return true;
}

static pn_box swept(pn_box box, pn_vec shift)
{
    return pn_box_joined(box, (pn_box){pn_add(box.min, shift), pn_add(box.max, shift)});
}

// Each surface is first tested against the box of the sweep in the body's frame.
static double block_gap(const pn_surface_block *block, const pn_placed *body, pn_vec shift,
                        double rounding, double limit)
{
    pn_vec own_shift = pn_rotate(shift, (pn_vec){body->facing.x, -body->facing.y});
    pn_box box = swept(pn_box_grown(body->footprint->bounds, -rounding), own_shift);
    for (int i = 0; i < block->count; i++) {
        pn_capsule surface = pn_block_surface(block, i);
        pn_capsule own = {pn_to_body(body, surface.a), pn_to_body(body, surface.b), surface.radius};
        pn_vec overlap = pn_box_size(pn_box_common(box, pn_capsule_bounds(&own)));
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
    pn_box box = swept(pn_box_grown(pn_placed_bounds(body), -rounding), shift);
    pn_vec centre = pn_sub(pn_box_centre(box), tree->origin);
    pn_vec half = pn_scale(pn_box_size(box), 0.5);
    float square = padded_square(limit + rounding);
    traversal_stack stack;
    stack.count = 0;
    int32_t child = 0;
    do {
        if (child < 0) {
            limit = block_gap(&tree->blocks.items[~child], body, shift, rounding, limit);
            square = padded_square(limit + rounding);
            continue;
        }
        const pn_bvh_node *boxes = &tree->nodes.items[child];
        pn_floats squares =
            box_squares(boxes, boxes->x - (float)centre.x, boxes->y - (float)centre.y, half);
        push_lanes(&stack, boxes, squares, pn_simd_mask(squares < square));
    } while (pop_within(&stack, square, &child));
    return limit;
}

// The furthest that each box reaches to the left of a line through the apex.
static inline pn_floats reach_left_of(const pn_bvh_node *boxes, pn_floats x, pn_floats y,
                                      pn_vec line)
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
            const pn_bvh_node *boxes = &tree->nodes.items[child];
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
