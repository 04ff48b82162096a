#include "scenes/raster.h"

#include "base/path.h"
#include "base/text.h"
#include "scenes/ros_map.h"
#include "scenes/text_map.h"

#include <stdlib.h>
#include <string.h>

static const size_t MAX_SIDE = 65536;
static const size_t MAX_CELLS = (size_t)1 << 27;

bool pn_raster_init(pn_raster *raster, size_t width, size_t height, const char *path,
                    pn_error *error)
{
    if (width == 0 || height == 0)
        return pn_fail(error, "%s: the map is empty", path);
    if (width > MAX_SIDE || height > MAX_SIDE || width * height > MAX_CELLS)
        return pn_fail(
            error, "%s: the map has %zu by %zu cells, and the limits are %zu a side and %zu in all",
            path, width, height, MAX_SIDE, MAX_CELLS);
    return pn_bitgrid_init(&raster->open, (int)width, (int)height) || pn_fail_memory(error);
}

// The content tells the format, whatever the file is called. Only YAML has a colon.
static bool read_any(pn_raster *raster, pn_file *file, const char *path, pn_error *error)
{
    if (pn_is_image(file))
        return pn_bare_image_read(raster, file, path, error);
    if (!pn_text_decode(file, path, error))
        return false;
    if (strchr(file->data, ':') || pn_path_has_extension(path, ".yaml"))
        return pn_ros_map_read(raster, file->data, path, error);
    if (pn_is_movingai(file->data))
        return pn_movingai_read(raster, file->data, path, error);
    return pn_text_grid_read(raster, file->data, path, error);
}

bool pn_raster_load(pn_raster *raster, const char *path, pn_error *error)
{
    *raster = (pn_raster){0};
    pn_file file;
    bool read =
        pn_file_read(&file, path, PN_MAX_MAP_FILE, error) && read_any(raster, &file, path, error);
    free(file.data);
    if (!read)
        pn_raster_free(raster);
    return read;
}

void pn_raster_free(pn_raster *raster)
{
    pn_bitgrid_free(&raster->open);
    free(raster->marks.items);
    free(raster->warning);
    *raster = (pn_raster){0};
}
