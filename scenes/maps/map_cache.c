#include "scenes/maps/map_cache.h"

#include "base/error.h"

#include <string.h>

// Free the copy whether or not this succeeds.
static bool copy_map(pn_map_file *copy, const pn_map_file *map)
{
    *copy = (pn_map_file){0};
    bool copied = pn_raster_copy(&copy->raster, &map->raster) &&
                  pn_paths_add_all(&copy->inputs, &map->inputs);
    for (size_t i = 0; copied && i < map->warnings.count; i++)
        copied = pn_strings_add(&copy->warnings, map->warnings.items[i]);
    return copied;
}

// An SDF world is not kept, because its shapes depend on the options.
bool pn_map_cache_load(pn_map_cache *cache, pn_map_file *map, const char *path,
                       const pn_sdf_options *options, pn_error *error)
{
    if (!cache)
        return pn_map_file_load(map, path, options, error);
    if (cache->last.inputs.count > 0 && strcmp(cache->last.inputs.items[0], path) == 0)
        return copy_map(map, &cache->last) || pn_fail_memory(error);
    pn_map_cache_free(cache);
    bool loaded = pn_map_file_load(map, path, options, error);
    if (loaded && !map->has_shapes && !copy_map(&cache->last, map))
        pn_map_cache_free(cache);
    return loaded;
}

void pn_map_cache_free(pn_map_cache *cache)
{
    pn_map_file_free(&cache->last);
    *cache = (pn_map_cache){0};
}
