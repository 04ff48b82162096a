// Keeps the grid map that was last loaded, so that scenarios in a row that share it decode it once.
// The files must not change while it is in use.
#ifndef PN_SCENES_MAPS_MAP_CACHE_H
#define PN_SCENES_MAPS_MAP_CACHE_H

#include "scenes/maps/map_file.h"

// Starts zeroed, and serves one thread.
typedef struct pn_map_cache {
    pn_map_file last; // it has no inputs if there is none
} pn_map_cache;

// As pn_map_file_load. The cache may be NULL.
bool pn_map_cache_load(pn_map_cache *cache, pn_map_file *map, const char *path,
                       const pn_sdf_options *options, pn_error *error);
void pn_map_cache_free(pn_map_cache *cache);

#endif
