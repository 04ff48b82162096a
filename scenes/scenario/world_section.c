// The section `world`, and the shapes and paths that other sections use too.
#include "base/number.h"
#include "base/path.h"
#include "scenes/scenario/sections.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_WAYPOINTS = 1000,
    MAX_MODEL_FOLDERS = 100,
};

bool pn_read_box(const pn_node *node, pn_box *box, pn_error *error)
{
    double values[4] = {0};
    if (!pn_read_tuple(node, "[xmin, ymin, xmax, ymax]", 4, values, error))
        return false;
    *box = (pn_box){{values[0], values[1]}, {values[2], values[3]}};
    return (box->min.x < box->max.x && box->min.y < box->max.y) ||
           pn_fail_node(error, node, "xmin must be less than xmax, and ymin less than ymax");
}

static bool set_points(pn_obstacle *shape, const pn_vec *points, size_t count, pn_error *error)
{
    return pn_obstacle_set_points(shape, points, count) || pn_fail_memory(error);
}

static bool read_circle(const pn_node *node, pn_obstacle *shape, pn_error *error)
{
    double values[3] = {0};
    if (!pn_read_tuple(node, "[x, y, radius]", 3, values, error))
        return false;
    shape->radius = values[2];
    if (shape->radius <= 0)
        return pn_fail_node(error, node, "its radius must be more than 0");
    return set_points(shape, &(pn_vec){values[0], values[1]}, 1, error);
}

static bool read_box_shape(const pn_node *node, pn_obstacle *shape, pn_error *error)
{
    pn_box box;
    if (!pn_read_box(node, &box, error))
        return false;
    pn_vec corners[4];
    pn_box_corners(box, corners);
    return set_points(shape, corners, PN_COUNT(corners), error);
}

static bool read_wall(const pn_node *node, pn_obstacle *shape, pn_error *error)
{
    double values[4] = {0};
    if (!pn_read_tuple(node, "[x1, y1, x2, y2]", 4, values, error))
        return false;
    const pn_vec ends[] = {{values[0], values[1]}, {values[2], values[3]}};
    if (pn_distance(ends[0], ends[1]) == 0)
        return pn_fail_node(error, node, "its two ends are the same point");
    return set_points(shape, ends, PN_COUNT(ends), error);
}

static bool read_polygon(const pn_node *node, pn_obstacle *shape, pn_error *error)
{
    if (!pn_check_list(node, 3, PN_MAX_CORNERS, "corners", error))
        return false;
    bool has_area = false;
    for (size_t i = 0; i < node->children.count; i++) {
        pn_vec corner;
        if (!pn_read_point(node->children.items[i], &corner, error))
            return false;
        if (!PN_PUSH(shape->points, corner))
            return pn_fail_memory(error);
        const pn_vec *corners = shape->points.items;
        has_area |=
            i > 1 && pn_cross(pn_sub(corners[i - 1], *corners), pn_sub(corner, *corners)) != 0;
    }
    return has_area || pn_fail_node(error, node, "its corners lie on one line; use a wall");
}

bool pn_read_shape(const pn_node *node, pn_obstacle *shape, pn_error *error)
{
    // In the order of pn_obstacle_kind.
    static const pn_key keys[] = {
        {.name = "circle"}, {.name = "box"}, {.name = "polygon"}, {.name = "wall"}, {0}};
    static bool (*const readers[])(const pn_node *, pn_obstacle *, pn_error *) = {
        read_circle, read_box_shape, read_polygon, read_wall};
    if (!pn_read_section(node, keys, NULL, error))
        return false;
    if (node->children.count != 1)
        return pn_fail_node(error, node,
                            "must be one circle, box, polygon or wall; each starts with '-'");
    const pn_node *values = node->children.items[0];
    size_t kind = 0;
    while (kind + 1 < PN_COUNT(readers) && strcmp(keys[kind].name, values->key) != 0)
        kind++;
    shape->kind = (pn_obstacle_kind)kind;
    return readers[kind](values, shape, error);
}

bool pn_read_waypoint_motion(const pn_node *section, pn_waypoint_motion *motion, pn_error *error)
{
    static const char *const repeats[] = {"once", "loop", "bounce", NULL};
    const pn_node *path = pn_read_required(section, "path", error);
    const pn_node *speed = path ? pn_read_required(section, "speed", error) : NULL;
    const pn_node *delay = pn_node_find(section, "delay");
    const pn_node *repeat = pn_node_find(section, "repeat");
    int choice = PN_ONCE;
    if (!speed || !pn_check_list(path, 2, MAX_WAYPOINTS, "waypoints", error) ||
        !pn_read_real(speed, 0, PN_MAX_MOVER_SPEED, &motion->speed, error) ||
        (delay && !pn_read_real(delay, 0, 1e7, &motion->delay, error)) ||
        (repeat && !pn_read_choice(repeat, repeats, &choice, error)))
        return false;
    motion->repeat = (pn_repeat)choice;
    for (size_t i = 0; i < path->children.count; i++) {
        pn_vec point;
        if (!pn_read_point(path->children.items[i], &point, error))
            return false;
        if (!PN_PUSH(motion->points, point))
            return pn_fail_memory(error);
    }
    return true;
}

static bool read_obstacles(const pn_node *list, pn_world *world, pn_error *error)
{
    if (list && !pn_check_list(list, 0, PN_MAX_OBSTACLES, "obstacles", error))
        return false;
    for (size_t i = 0; list && i < list->children.count; i++) {
        if (!PN_PUSH(world->obstacles, (pn_obstacle){0}))
            return pn_fail_memory(error);
        world->listed_obstacles++;
        pn_obstacle *added = &world->obstacles.items[world->obstacles.count - 1];
        if (!pn_read_shape(list->children.items[i], added, error))
            return false;
    }
    return true;
}

// A map that states its own resolution may be given the same again, but no other.
static bool read_resolution(const pn_node *section, const pn_node *name, pn_raster *map,
                            pn_error *error)
{
    const pn_node *node = pn_node_find(section, "resolution");
    if (!node)
        return map->cell > 0 ||
               pn_fail_node(error, name, "this map states no scale, so world.resolution is needed");
    double stated = map->cell;
    if (!pn_read_real(node, 1e-6, 1e4, &map->cell, error))
        return false;
    return stated == 0 || stated == map->cell ||
           pn_fail_node(error, node, "the map states its own, of %s",
                        pn_numeral_brief(stated).text);
}

static bool read_heights(const pn_node *node, pn_heights *heights, pn_error *error)
{
    double values[2] = {heights->low, heights->high};
    if (node && !pn_read_tuple(node, "[low, high]", 2, values, error))
        return false;
    *heights = (pn_heights){values[0], values[1]};
    return values[0] <= values[1] || pn_fail_node(error, node, "low must not be more than high");
}

static bool add_model_folder(const pn_node *node, const char *scenario_path, pn_paths *folders,
                             pn_error *error)
{
    if (node->kind != PN_SCALAR || !node->text[0])
        return pn_fail_node(error, node, "must name a folder");
    char *folder = pn_path_find(scenario_path, node->text);
    bool added = folder && pn_paths_add(folders, folder);
    bool exists = added && pn_path_is_folder(folder);
    free(folder);
    return added ? exists || pn_fail_node(error, node, "'%s' is not a folder", node->text)
                 : pn_fail_memory(error);
}

// One folder, or a list of them.
static bool read_model_path(const pn_node *node, const char *scenario_path, pn_paths *folders,
                            pn_error *error)
{
    if (!node || node->kind != PN_LIST)
        return !node || add_model_folder(node, scenario_path, folders, error);
    bool read = pn_check_list(node, 0, MAX_MODEL_FOLDERS, "folders", error);
    for (size_t i = 0; read && i < node->children.count; i++)
        read = add_model_folder(node->children.items[i], scenario_path, folders, error);
    return read;
}

static bool take_raster(const pn_node *section, pn_map_file *map, pn_world *world, pn_error *error)
{
    const pn_node *heights = pn_node_find(section, "heights");
    const pn_node *model_path = pn_node_find(section, "model_path");
    world->has_map = true;
    world->map = map->raster;
    map->raster = (pn_raster){0};
    return (!heights || pn_fail_node(error, heights, "only an SDF world has heights")) &&
           (!model_path || pn_fail_node(error, model_path, "only an SDF world has models")) &&
           read_resolution(section, pn_node_find(section, "map"), &world->map, error);
}

static bool take_shapes(const pn_node *section, pn_map_file *map, pn_world *world, pn_error *error)
{
    const pn_node *name = pn_node_find(section, "map");
    const pn_node *resolution = pn_node_find(section, "resolution");
    pn_error cause;
    if (resolution)
        return pn_fail_node(error, resolution, "an SDF world is in metres, and has no cells");
    if (!world->has_bounds && !pn_map_file_extent(map, &world->bounds, &cause))
        return pn_fail_node(error, name, "%s", cause.message);
    world->has_sdf = true;
    world->has_bounds = true;
    if (world->obstacles.count + map->shapes.count > PN_MAX_OBSTACLES)
        return pn_fail_node(error, name, "with it there are more than the limit of %d obstacles",
                            PN_MAX_OBSTACLES);
    if (!PN_RESERVE(world->obstacles, world->obstacles.count + map->shapes.count))
        return pn_fail_memory(error);
    for (size_t i = 0; i < map->shapes.count; i++)
        world->obstacles.items[world->obstacles.count++] = map->shapes.items[i];
    map->shapes.count = 0;
    return true;
}

static bool take_map(const pn_node *section, pn_map_file *map, pn_scenario *scenario,
                     pn_error *error)
{
    if (!pn_paths_add_all(&scenario->inputs, &map->inputs))
        return pn_fail_memory(error);
    if (map->has_shapes && !take_shapes(section, map, &scenario->world, error))
        return false;
    scenario->warnings = map->warnings;
    map->warnings = (pn_warnings){0};
    return map->has_shapes || take_raster(section, map, &scenario->world, error);
}

static bool check_no_map_keys(const pn_node *section, pn_error *error)
{
    static const char *const keys[] = {"resolution", "heights", "model_path"};
    for (size_t i = 0; i < PN_COUNT(keys); i++)
        if (pn_node_find(section, keys[i]))
            return pn_fail_node(error, pn_node_find(section, keys[i]),
                                "there is no map for it to apply to");
    return true;
}

static bool load_map(const pn_node *section, const pn_sdf_options *options, pn_map_cache *maps,
                     pn_scenario *scenario, pn_error *error)
{
    const pn_node *name = pn_node_find(section, "map");
    char *path = pn_path_find(scenario->path, name->text);
    if (!path)
        return pn_fail_memory(error);
    pn_map_file map;
    pn_error cause;
    bool read = pn_map_cache_load(maps, &map, path, options, &cause)
                    ? take_map(section, &map, scenario, error)
                    : pn_fail_node(error, name, "%s", cause.message);
    pn_map_file_free(&map);
    free(path);
    return read;
}

static bool read_map(const pn_node *section, pn_map_cache *maps, pn_scenario *scenario,
                     pn_error *error)
{
    const pn_node *name = pn_node_find(section, "map");
    if (!name)
        return true;
    if (name->kind != PN_SCALAR || !name->text[0])
        return pn_fail_node(error, name, "must name a file");
    pn_sdf_options options = PN_SDF_DEFAULTS;
    bool read = read_heights(pn_node_find(section, "heights"), &options.heights, error) &&
                read_model_path(pn_node_find(section, "model_path"), scenario->path,
                                &options.model_path, error) &&
                load_map(section, &options, maps, scenario, error);
    pn_strings_free(&options.model_path);
    return read;
}

const pn_key PN_WORLD_KEYS[] = {
    {.name = "bounds"},
    {.name = "map"},
    {.name = "resolution"},
    {.name = "heights"},
    {.name = "model_path"},
    {.name = "trip_area"},
    {.name = "obstacles", PN_KEY_GROUP},
    {.name = "movers", PN_KEY_GROUP},
    {.name = "crowd"},
    {.name = "people"},
    // The edge of the intimate zone in E. T. Hall, The Hidden Dimension (1966).
    {"comfort_distance", PN_KEY_REAL, offsetof(pn_world, comfort_distance), 0.45, 0, 100, NULL},
    {0},
};

bool pn_read_world(const pn_node *section, pn_world *world, pn_error *error)
{
    const pn_node *bounds = pn_node_find(section, "bounds");
    const pn_node *trip_area = pn_node_find(section, "trip_area");
    world->has_bounds = bounds != NULL;
    world->has_trip_area = trip_area != NULL;
    if (!pn_read_section(section, PN_WORLD_KEYS, world, error) ||
        (bounds && !pn_read_box(bounds, &world->bounds, error)) ||
        (trip_area && !pn_read_box(trip_area, &world->trip_area, error)) ||
        !read_obstacles(pn_node_find(section, "obstacles"), world, error) ||
        !pn_read_movers(section, world, error))
        return false;
    if (pn_node_find(section, "map"))
        return true;
    return check_no_map_keys(section, error) &&
           (bounds || pn_fail_node(error, section, "needs 'bounds' or a 'map'"));
}

bool pn_load_world(const pn_node *section, pn_map_cache *maps, pn_scenario *scenario,
                   pn_error *error)
{
    pn_world *world = &scenario->world;
    if (!read_map(section, maps, scenario, error) || !pn_load_people(section, scenario, error))
        return false;
    pn_error cause;
    return pn_world_build(world, &cause) ? pn_check_pedestrians(section, world, error)
                                         : pn_fail_node(error, section, "%s", cause.message);
}
