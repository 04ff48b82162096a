// A few surfaces that are near each other, laid out so that SIMD lanes find their echoes together.
#ifndef PN_SCENES_WORLD_SURFACE_BLOCK_H
#define PN_SCENES_WORLD_SURFACE_BLOCK_H

#include "base/cone.h"
#include "base/simd.h"

enum {
    PN_BLOCK_SIZE = 8
};

// It holds only walls or only circles. The spare places repeat a surface.
typedef struct pn_surface_block {
    double ax[PN_BLOCK_SIZE], ay[PN_BLOCK_SIZE];
    double bx[PN_BLOCK_SIZE], by[PN_BLOCK_SIZE]; // a circle has its radius in both
    pn_box bounds;
    int count;
    bool has_circles;
} pn_surface_block;

static inline void pn_block_put(pn_surface_block *block, int place, const pn_capsule *surface)
{
    block->ax[place] = surface->a.x;
    block->ay[place] = surface->a.y;
    block->bx[place] = block->has_circles ? surface->radius : surface->b.x;
    block->by[place] = block->has_circles ? surface->radius : surface->b.y;
}

static inline pn_capsule pn_block_surface(const pn_surface_block *block, int place)
{
    pn_vec a = {block->ax[place], block->ay[place]};
    return block->has_circles ? (pn_capsule){a, a, block->bx[place]}
                              : (pn_capsule){a, {block->bx[place], block->by[place]}, 0};
}

static inline double pn_least_of_block(const double values[PN_BLOCK_SIZE])
{
    return pn_min(pn_min(pn_min(values[0], values[4]), pn_min(values[2], values[6])),
                  pn_min(pn_min(values[1], values[5]), pn_min(values[3], values[7])));
}

// Exactly the least pn_capsule_echo of its surfaces.
static inline double pn_block_echo(const pn_surface_block *block, pn_cone cone)
{
    double values[PN_BLOCK_SIZE];
    if (block->has_circles) {
        PN_VECTOR_LOOP
        for (int i = 0; i < PN_BLOCK_SIZE; i++)
            values[i] = pn_circle_echo((pn_vec){block->ax[i], block->ay[i]}, block->bx[i], &cone);
        return pn_least_of_block(values);
    }
    PN_VECTOR_LOOP
    for (int i = 0; i < PN_BLOCK_SIZE; i++)
        values[i] = pn_wall_echo_square((pn_vec){block->ax[i], block->ay[i]},
                                        (pn_vec){block->bx[i], block->by[i]}, &cone);
    return sqrt(pn_least_of_block(values));
}

#endif
