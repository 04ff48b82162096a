// A tree of boxes over the world's surfaces, so that a query costs only what lies near it.
#ifndef PN_SCENES_INDEX_H
#define PN_SCENES_INDEX_H

#include "base/shapes.h"

typedef struct pn_index pn_index;

// There must be a surface, and the surfaces must outlive the index. Queries come from within the
// extent. NULL if memory ran out.
pn_index *pn_index_create(const pn_capsule *surfaces, size_t count, pn_box extent);
void pn_index_free(pn_index *index);

// As pn_world_distance and pn_world_echo.
double pn_index_distance(const pn_index *index, pn_vec a, pn_vec b, double limit);
double pn_index_echo(const pn_index *index, const pn_cone *cone, double limit, size_t *hint);

#endif
