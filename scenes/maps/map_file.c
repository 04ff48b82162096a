#include "scenes/maps/map_file.h"

#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "scenes/maps/ros_map.h"
#include "scenes/maps/sdf.h"
#include "scenes/maps/text_map.h"
#include "scenes/world/rasterize.h"

#include <stdlib.h>
#include <string.h>

// Metres, as in most ROS maps.
static const double RASTER_CELL = 0.05;

static bool is_xml(const char *text, const char *path)
{
    return text[strspn(text, " \t\n")] == '<' || pn_path_has_extension(path, ".world") ||
           pn_path_has_extension(path, ".sdf");
}

// Changes the bytes in place. Of the formats that are not XML, only YAML has a colon.
static bool read_any_format(pn_map_file *map, pn_file *bytes, const char *path, pn_heights heights,
                            pn_error *error)
{
    pn_raster *raster = &map->raster;
    if (pn_is_image(bytes))
        return pn_bare_image_read(raster, bytes, path, error);
    pn_error cause;
    if (!pn_text_decode(bytes, path, &cause))
        return pn_fail(error, "%s; nor is it a PGM, PNG, BMP or JPEG image", cause.message);
    char *text = bytes->data;
    map->has_shapes = is_xml(text, path);
    if (map->has_shapes)
        return pn_sdf_read(&map->shapes, &raster->warning, text, heights, path, error);
    if (strchr(text, ':') || pn_path_has_extension(path, ".yaml"))
        return pn_ros_map_read(raster, &map->inputs, text, path, error);
    if (pn_is_movingai(text))
        return pn_movingai_read(raster, text, path, error);
    return pn_text_grid_read(raster, text, path, error);
}

bool pn_map_file_load(pn_map_file *map, const char *path, pn_heights heights, pn_error *error)
{
    *map = (pn_map_file){0};
    if (!pn_paths_add(&map->inputs, path))
        return pn_fail_memory(error);
    pn_file bytes;
    bool read = pn_file_read(&bytes, path, PN_MAX_MAP_FILE, error) &&
                read_any_format(map, &bytes, path, heights, error);
    free(bytes.data);
    return read;
}

void pn_map_file_free(pn_map_file *map)
{
    pn_obstacles_free(&map->shapes);
    pn_raster_free(&map->raster);
    pn_paths_free(&map->inputs);
}

bool pn_map_file_extent(const pn_map_file *map, const char *path, pn_box *extent, pn_error *error)
{
    pn_box box = pn_empty_box();
    for (size_t i = 0; i < map->shapes.count; i++) {
        pn_box own = pn_obstacle_bounds(&map->shapes.items[i]);
        box = pn_box_joined(box, own);
    }
    box = pn_box_grown(box, PN_SDF_MARGIN);
    *extent = (pn_box){{floor(box.min.x), floor(box.min.y)}, {ceil(box.max.x), ceil(box.max.y)}};
    const char *warning = map->raster.warning;
    return map->shapes.count > 0 ||
           pn_fail(error, "%s: it has no box, cylinder or sphere at the robot's height%s%s", path,
                   warning ? "; " : "", warning ? warning : "");
}

static bool rasterize_shapes(pn_map_file *map, const char *path, pn_error *error)
{
    pn_raster *raster = &map->raster;
    pn_box box;
    if (!pn_map_file_extent(map, path, &box, error) ||
        !pn_raster_init(raster, (size_t)round((box.max.x - box.min.x) / RASTER_CELL),
                        (size_t)round((box.max.y - box.min.y) / RASTER_CELL), path, error))
        return false;
    raster->cell = RASTER_CELL;
    raster->origin.at = box.min;
    pn_draw_shapes(raster, &map->shapes);

    char *earlier = raster->warning;
    raster->warning = pn_text_format(
        "%s%s it is drawn in %d by %d cells of %s m, with the top left corner at x = %s, y = %s",
        earlier ? earlier : path, earlier ? ";" : ":", raster->open.width, raster->open.height,
        pn_numeral_brief(RASTER_CELL).text, pn_numeral_brief(box.min.x).text,
        pn_numeral_brief(box.max.y).text);
    free(earlier);
    return raster->warning || pn_fail_memory(error);
}

bool pn_raster_load(pn_raster *raster, const char *path, pn_error *error)
{
    pn_map_file map;
    bool read = pn_map_file_load(&map, path, PN_USUAL_HEIGHTS, error) &&
                (!map.has_shapes || rasterize_shapes(&map, path, error));
    *raster = read ? map.raster : (pn_raster){0};
    if (read)
        map.raster = (pn_raster){0};
    pn_map_file_free(&map);
    return read;
}
