// The queries of a Moving AI scenario file (.scen).
#ifndef PN_SCENES_MAPS_QUERIES_H
#define PN_SCENES_MAPS_QUERIES_H

#include "base/warnings.h"
#include "pronav/pronav.h"

// Cells are columns and rows from the top left. The file's map names are ignored, because they
// rarely match the actual paths.
typedef struct pn_query {
    int line; // of the file
    int map_width, map_height;
    int start_x, start_y, goal_x, goal_y;
    double length;     // the file's optimal length, with eight moves
    const char *fault; // if the line cannot be read, the message; the numbers are then meaningless
} pn_query;

typedef struct pn_queries {
    PN_ARRAY(pn_query) all;
    pn_warnings faults; // owns the messages
} pn_queries;

// Fails if no line is a query, or if very many are not. Free the queries even then.
bool pn_queries_load(pn_queries *queries, const char *path, pn_error *error);
void pn_queries_free(pn_queries *queries);

#endif
