// A tree of boxes over the world's surfaces, so that a query costs only what lies near it.
#ifndef PN_SCENES_WORLD_BVH_H
#define PN_SCENES_WORLD_BVH_H

#include "base/shapes.h"

typedef struct pn_bvh pn_bvh;

// There must be a surface, and the surfaces must outlive the index. Queries come from within the
// extent. NULL if memory ran out.
pn_bvh *pn_bvh_create(const pn_capsule *surfaces, size_t count, pn_box extent);
void pn_bvh_free(pn_bvh *index);

// As pn_world_distance and pn_world_echo.
double pn_bvh_distance(const pn_bvh *index, pn_vec a, pn_vec b, double limit);
double pn_bvh_echo(const pn_bvh *index, const pn_cone *cone, double limit, size_t *hint);

#endif
