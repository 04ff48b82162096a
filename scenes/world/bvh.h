// A bounding volume hierarchy (BVH) over an array of items, so that a query tests only nearby ones.
#ifndef PN_SCENES_WORLD_BVH_H
#define PN_SCENES_WORLD_BVH_H

#include "base/footprint.h"
#include "scenes/world/surface_block.h"

typedef struct pn_bvh pn_bvh;

typedef pn_box pn_item_bounds(const void *items, size_t index);
typedef bool pn_item_contains(const void *items, size_t index, pn_vec point);

// The items must outlive the tree, and queries must lie within the extent. NULL if memory ran out.
pn_bvh *pn_bvh_create(const void *items, size_t count, pn_item_bounds *bounds, pn_box extent);
void pn_bvh_free(pn_bvh *tree);

// Whether any item contains the point.
bool pn_bvh_contains(const pn_bvh *tree, pn_vec point, pn_item_contains *contains);

// A tree with its own copy of one or more surfaces, in blocks. The queries below need such a tree.
pn_bvh *pn_bvh_of_surfaces(const pn_capsule *surfaces, size_t count, pn_box extent);

// See pn_world_gap and pn_world_echo.
double pn_bvh_gap(const pn_bvh *tree, const pn_placed *body, pn_vec shift, double limit);
double pn_bvh_echo(const pn_bvh *tree, const pn_cone *cone, double limit, pn_capsule *source);

// Visits the blocks that may touch the disc. It stops, and is false, as soon as a visit is false.
typedef bool pn_block_visitor(void *context, const pn_surface_block *block);
bool pn_bvh_visit_within(const pn_bvh *tree, pn_disc disc, pn_block_visitor *visit, void *context);

#endif
