#include "scenes/world/near_surfaces.h"

#include "scenes/world/bvh.h"

#include <stdlib.h>
#include <string.h>

// Shares of the reach. The blocks are gathered again when the robot has moved by the first. The
// second is many times the rounding error of a float.
static const double SLACK = 0.1, PADDING = 1e-5;

enum {
    LANES = 16,
    MAX_BLOCKS = 512,
};

// A key orders the blocks by their distance. It has the bits of the square as a float, which rise
// with its value, and the block's index in place of the last few.
typedef uint32_t key;

// Blocks with their bounds, which are measured from the centre and in units of the reach.
typedef struct group {
    float x[LANES], y[LANES];
    float half_width[LANES], half_height[LANES], radius[LANES];
    key keys[LANES]; // for the robot's present place
    const pn_surface_block *blocks[LANES];
} group;

struct pn_near_surfaces {
    double reach, offset; // of the sensor and of its mounts, from the robot's origin
    pn_vec centre;        // where the blocks were gathered
    bool is_complete;
    int count; // of blocks
    PN_ARRAY(group) groups;
};

pn_near_surfaces *pn_near_surfaces_create(double range, double offset)
{
    pn_near_surfaces *near = calloc(1, sizeof *near);
    if (near)
        *near = (pn_near_surfaces){range + offset, offset, .centre = {INFINITY, INFINITY}};
    return near;
}

void pn_near_surfaces_free(pn_near_surfaces *near)
{
    if (near)
        free(near->groups.items);
    free(near);
}

static pn_vec scaled_offset(const pn_near_surfaces *near, pn_vec point)
{
    return pn_scale(pn_sub(point, near->centre), 1 / near->reach);
}

// A spare lane has a negative size, which makes it infinitely far away.
static bool add_group(pn_near_surfaces *near)
{
    group empty = {0};
    for (int i = 0; i < LANES; i++)
        empty.half_width[i] = -INFINITY;
    return near->count < MAX_BLOCKS && PN_PUSH(near->groups, empty);
}

// The bounds are cut to what is in reach, so that one padding serves for all. That also spares the
// walls of a large room, whose block holds the robot.
static pn_box bounds_in_reach(const pn_near_surfaces *near, const pn_surface_block *block)
{
    pn_box window = pn_box_around(near->centre, (1 + SLACK + PADDING) * near->reach);
    if (pn_box_holds(window, block->bounds.min) && pn_box_holds(window, block->bounds.max))
        return block->bounds;
    pn_box box = pn_empty_box();
    for (int i = 0; i < block->count; i++) {
        pn_capsule surface = pn_block_surface(block, i);
        pn_box part = pn_box_common(pn_capsule_bounds(&surface), window);
        box = pn_box_is_empty(part) ? box : pn_box_joined(box, part);
    }
    return box;
}

static bool add_block(void *context, const pn_surface_block *block)
{
    pn_near_surfaces *near = context;
    pn_box box = bounds_in_reach(near, block);
    if (pn_box_is_empty(box))
        return true;
    int lane = near->count % LANES;
    if (lane == 0 && !add_group(near))
        return false;
    group *last = &near->groups.items[near->count++ / LANES];
    box =
        pn_box_grown((pn_box){scaled_offset(near, box.min), scaled_offset(near, box.max)}, PADDING);
    pn_vec half = pn_scale(pn_box_size(box), 0.5);
    last->x[lane] = (float)pn_box_centre(box).x;
    last->y[lane] = (float)pn_box_centre(box).y;
    last->half_width[lane] = (float)half.x;
    last->half_height[lane] = (float)half.y;
    last->radius[lane] = (float)pn_length(half);
    last->blocks[lane] = block;
    return true;
}

static inline key key_of(float square, int index)
{
    key bits;
    memcpy(&bits, &square, sizeof bits);
    return (bits & -MAX_BLOCKS) | index;
}

// Above the key of every block that may be within this distance of a mount.
static inline key key_beyond(const pn_near_surfaces *near, double distance)
{
    float scaled = (float)((distance + near->offset) / near->reach);
    return key_of(scaled * scaled, 0) + MAX_BLOCKS;
}

static inline float positive_part(float value)
{
    return value > 0 ? value : 0;
}

PN_VECTORIZED static void measure_blocks(pn_near_surfaces *near, float x, float y)
{
    for (int index = 0; index < (int)near->groups.count; index++) {
        group *own = &near->groups.items[index];
        PN_VECTOR_LOOP
        for (int i = 0; i < LANES; i++) {
            float across = positive_part(fabsf(own->x[i] - x) - own->half_width[i]);
            float up = positive_part(fabsf(own->y[i] - y) - own->half_height[i]);
            own->keys[i] = key_of(across * across + up * up, index * LANES + i);
        }
    }
}

bool pn_near_surfaces_move(pn_near_surfaces *near, const pn_world *world, pn_vec at)
{
    if (pn_distance(at, near->centre) > SLACK * near->reach) {
        near->centre = at;
        near->groups.count = near->count = 0;
        pn_disc place = {at, (1 + SLACK + PADDING) * near->reach};
        near->is_complete = pn_bvh_visit_within(world->surface_tree, place, add_block, near);
    }
    pn_vec offset = scaled_offset(near, at);
    if (near->is_complete)
        measure_blocks(near, (float)offset.x, (float)offset.y);
    return near->is_complete;
}

// The distance to the left of a line is a x + b y + c.
typedef struct line {
    float a, b, c;
} line;

static inline line line_through(pn_vec point, pn_vec way)
{
    return (line){(float)-way.y, (float)way.x, (float)pn_cross(point, way)};
}

// A block whose circle lies outside the cone gets the highest key.
static inline void select_keys(const pn_near_surfaces *near, const pn_cone *cone,
                               key *restrict keys)
{
    pn_vec apex = scaled_offset(near, cone->apex);
    line right = line_through(apex, cone->right);
    line left = line_through(apex, pn_scale(cone->left, -1));
    for (size_t index = 0; index < near->groups.count; index++, keys += LANES) {
        const group *own = &near->groups.items[index];
        PN_VECTOR_LOOP
        for (int i = 0; i < LANES; i++) {
            float first = right.a * own->x[i] + right.b * own->y[i] + right.c;
            float second = left.a * own->x[i] + left.b * own->y[i] + left.c;
            float depth = first < second ? first : second;
            keys[i] = own->keys[i] | (depth + own->radius[i] < 0 ? INT32_MAX : 0);
        }
    }
}

// The least key that is at least `from`. A lower one wraps round, and so is never the least.
static inline key next_key(const key *keys, size_t groups, key from)
{
    key least = INT32_MAX;
    for (size_t i = 0; i < groups * LANES; i++)
        least = keys[i] - from < least ? keys[i] - from : least;
    return least + from;
}

// In each round, every cone that is not finished tries its next nearest block. The cones do not
// depend on each other, so the processor can overlap their work.
PN_VECTORIZED static void find_echoes(const pn_near_surfaces *near, const pn_cone *cones, int count,
                                      double *readings)
{
    key keys[PN_CONES_AT_ONCE * MAX_BLOCKS];
    size_t groups = near->groups.count;
    struct {
        int cone;
        key from;
    } left[PN_CONES_AT_ONCE];
    for (int i = 0; i < count; i++) {
        select_keys(near, &cones[i], &keys[i * groups * LANES]);
        left[i].cone = i;
        left[i].from = 0;
    }
    while (count > 0) {
        int kept = 0;
        for (int i = 0; i < count; i++) {
            int cone = left[i].cone;
            key next = next_key(&keys[cone * groups * LANES], groups, left[i].from);
            left[kept].cone = cone;
            left[kept].from = next + 1;
            kept += next < key_beyond(near, readings[cone]);
        }
        count = kept;
        for (int i = 0; i < count; i++) {
            int cone = left[i].cone;
            size_t index = (left[i].from - 1) % MAX_BLOCKS;
            const pn_surface_block *block = near->groups.items[index / LANES].blocks[index % LANES];
            readings[cone] = pn_min(readings[cone], pn_block_echo(block, cones[cone]));
        }
    }
}

void pn_near_surfaces_echo(const pn_near_surfaces *near, const pn_cone *cones, int count,
                           double *readings)
{
    find_echoes(near, cones, count, readings);
}
