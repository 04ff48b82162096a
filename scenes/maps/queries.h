// The queries of a Moving AI scenario file (.scen).
#ifndef PN_SCENES_MAPS_QUERIES_H
#define PN_SCENES_MAPS_QUERIES_H

#include "base/array.h"
#include "pronav/pronav.h"

// Cells are columns and rows from the top left. The file's map names are ignored, because they
// rarely match the actual paths.
typedef struct pn_query {
    int line; // of the file
    int map_width, map_height;
    int start_x, start_y, goal_x, goal_y;
    double length; // the file's optimal length, with eight moves
} pn_query;

typedef PN_ARRAY(pn_query) pn_queries;

// Release with free(queries.items), even if this fails.
bool pn_queries_load(pn_queries *queries, const char *path, pn_error *error);

#endif
