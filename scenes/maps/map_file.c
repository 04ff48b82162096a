#include "scenes/maps/map_file.h"

#include "base/number.h"
#include "base/path.h"
#include "base/text.h"
#include "scenes/maps/occupancy.h"
#include "scenes/maps/ros_map.h"
#include "scenes/maps/text_map.h"
#include "scenes/world/rasterize.h"

#include <stdlib.h>
#include <string.h>

// Metres, as in most ROS maps.
static const double RASTER_CELL = 0.05;

static bool starts_as_xml(const char *text)
{
    return text[strspn(text, " \t\n")] == '<';
}

// The worlds of Stage share the extension .world. They consist of blocks such as `model( ... )`.
static bool is_stage_world(const char *text, const char *path)
{
    return pn_path_has_extension(path, ".world") && !strstr(text, "</") && strchr(text, '(') &&
           !starts_as_xml(text);
}

// Changes the bytes, and may free and empty them.
static bool read_any_format(pn_map_file *map, pn_file *bytes, const char *path,
                            const pn_sdf_options *options, pn_error *error)
{
    pn_raster *raster = &map->raster;
    if (pn_is_image(bytes))
        return pn_occupancy_read(raster, &map->warnings, bytes, path, PN_USUAL_OCCUPANCY, error);
    pn_error cause;
    if (!pn_text_decode(bytes, path, &cause))
        return pn_fail(error, "%s; nor is it a PGM, PNG, BMP or JPEG image", cause.message);
    char *text = bytes->data;
    if (is_stage_world(text, path))
        return pn_fail(
            error,
            "%s: this is a world of the Stage simulator, not of Gazebo; use the image that its "
            "'bitmap' names as the map, with its size divided by its pixels as the resolution",
            path);
    map->has_shapes = starts_as_xml(text) || pn_path_has_extension(path, ".world") ||
                      pn_path_has_extension(path, ".sdf");
    if (map->has_shapes)
        return pn_sdf_read(&map->shapes, &map->warnings, &map->inputs, bytes, path, options, error);
    // Of the other formats, only YAML has a colon outside its title lines.
    if (pn_path_has_extension(path, ".yaml") || strstr(text, "image:") ||
        strchr(text + pn_text_grid_title(text), ':'))
        return pn_ros_map_read(raster, &map->warnings, &map->inputs, text, path, error);
    if (pn_is_movingai(text))
        return pn_movingai_read(raster, text, path, error);
    return pn_text_grid_read(raster, text, path, error);
}

bool pn_map_file_load(pn_map_file *map, const char *path, const pn_sdf_options *options,
                      pn_error *error)
{
    *map = (pn_map_file){0};
    if (!pn_paths_add(&map->inputs, path))
        return pn_fail_memory(error);
    pn_file bytes;
    bool read = pn_file_read(&bytes, path, PN_MAX_MAP_FILE, error) &&
                read_any_format(map, &bytes, path, options, error);
    free(bytes.data);
    return read;
}

void pn_map_file_free(pn_map_file *map)
{
    pn_obstacles_free(&map->shapes);
    pn_raster_free(&map->raster);
    pn_strings_free(&map->inputs);
    pn_strings_free(&map->warnings);
}

// The warnings often give the cause. Those that fit are added whole, without the file's name.
static bool fail_empty(const pn_map_file *map, pn_error *error)
{
    const char *path = map->inputs.items[0];
    char causes[800] = "";
    for (size_t i = 0, used = 0; i < map->warnings.count; i++) {
        const char *warning = map->warnings.items[i];
        const char *cause = warning + strnlen(warning, strlen(path) + strlen(": "));
        if (used + strlen("; ") + strlen(cause) < sizeof causes)
            used += (size_t)snprintf(causes + used, sizeof causes - used, "; %s", cause);
    }
    return pn_fail(error, "%s: it has nothing solid at the robot's height%s", path, causes);
}

bool pn_map_file_extent(const pn_map_file *map, pn_box *extent, pn_error *error)
{
    pn_box box = pn_box_grown(pn_obstacles_bounds(&map->shapes), PN_SDF_MARGIN);
    *extent = (pn_box){{floor(box.min.x), floor(box.min.y)}, {ceil(box.max.x), ceil(box.max.y)}};
    return map->shapes.count > 0 || fail_empty(map, error);
}

bool pn_map_file_rasterize(pn_map_file *map, pn_error *error)
{
    if (!map->has_shapes)
        return true;
    const char *path = map->inputs.items[0];
    pn_raster *raster = &map->raster;
    pn_box box;
    if (!pn_map_file_extent(map, &box, error) ||
        !pn_raster_init(raster, (size_t)round((box.max.x - box.min.x) / RASTER_CELL),
                        (size_t)round((box.max.y - box.min.y) / RASTER_CELL), path, error))
        return false;
    raster->cell = RASTER_CELL;
    raster->origin.at = box.min;
    return (pn_draw_shapes(raster, &map->shapes) &&
            pn_warnings_add(&map->warnings,
                            "%s: it is drawn in %d by %d cells of %s m, with the top left corner "
                            "at x = %s, y = %s",
                            path, raster->open.width, raster->open.height,
                            pn_numeral_brief(RASTER_CELL).text, pn_numeral_brief(box.min.x).text,
                            pn_numeral_brief(box.max.y).text)) ||
           pn_fail_memory(error);
}
