// The queries of a Moving AI scenario file (.scen).
#ifndef PN_SCENES_MAPS_QUERIES_H
#define PN_SCENES_MAPS_QUERIES_H

#include "base/array.h"
#include "pronav/pronav.h"

// Cells are columns and rows from the top left. The file's names for its maps are not kept: they
// seldom match where the maps are.
typedef struct pn_query {
    int line; // of the file
    int map_width, map_height;
    int start_x, start_y, goal_x, goal_y;
    double length; // of a shortest path with eight moves, says the file
} pn_query;

typedef PN_ARRAY(pn_query) pn_queries;

// free(queries.items) ends it, whether or not this succeeds.
bool pn_queries_load(pn_queries *queries, const char *path, pn_error *error);

#endif
