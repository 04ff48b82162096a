// The section `world`, and the shapes and paths that other sections use too.
#include "base/number.h"
#include "base/path.h"
#include "scenes/maps/map_file.h"
#include "scenes/scenario/sections.h"

#include <stdlib.h>
#include <string.h>

enum {
    MAX_CORNERS = 100000,
    MAX_MOVERS = 1000,
    MAX_WAYPOINTS = 1000,
};

static bool read_box(const pn_node *node, pn_box *box, pn_error *error)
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
    if (!read_box(node, &box, error))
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
    if (!pn_check_list(node, 3, MAX_CORNERS, "corners", error))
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
        !pn_read_real(speed, 0, 1000, &motion->speed, error) ||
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

static bool read_movers(const pn_node *list, pn_world *world, pn_error *error)
{
    static const pn_key keys[] = {
        {"radius", PN_KEY_REAL, offsetof(pn_mover, radius), 0.25, 1e-3, 1e3, NULL},
        {.name = "path"},
        {.name = "speed"},
        {.name = "repeat"},
        {.name = "delay"},
        {0}};
    if (list && !pn_check_list(list, 0, MAX_MOVERS, "movers", error))
        return false;
    for (size_t i = 0; list && i < list->children.count; i++) {
        if (!PN_PUSH(world->movers, (pn_mover){0}))
            return pn_fail_memory(error);
        pn_mover *mover = &world->movers.items[i];
        if (!pn_read_section(list->children.items[i], keys, mover, error) ||
            !pn_read_waypoint_motion(list->children.items[i], &mover->path, error))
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

static bool take_raster(const pn_node *section, pn_map_file *map, pn_world *world, pn_error *error)
{
    const pn_node *heights = pn_node_find(section, "heights");
    world->has_map = true;
    world->map = map->raster;
    map->raster = (pn_raster){0};
    return (!heights || pn_fail_node(error, heights, "only an SDF world has heights")) &&
           read_resolution(section, pn_node_find(section, "map"), &world->map, error);
}

static bool take_shapes(const pn_node *section, pn_map_file *map, pn_world *world, pn_error *error)
{
    const pn_node *name = pn_node_find(section, "map");
    const pn_node *resolution = pn_node_find(section, "resolution");
    pn_error cause;
    if (resolution)
        return pn_fail_node(error, resolution, "an SDF world is in metres, and has no cells");
    if (!world->has_bounds && !pn_map_file_extent(map, name->text, &world->bounds, &cause))
        return pn_fail_node(error, name, "%s", cause.message);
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
    if (map->raster.warning && !PN_PUSH(scenario->warnings, map->raster.warning))
        return pn_fail_memory(error);
    map->raster.warning = NULL;
    return map->has_shapes || take_raster(section, map, &scenario->world, error);
}

static bool read_map(const pn_node *section, pn_scenario *scenario, pn_error *error)
{
    const pn_node *name = pn_node_find(section, "map");
    const pn_node *resolution = pn_node_find(section, "resolution");
    const pn_node *map_option = resolution ? resolution : pn_node_find(section, "heights");
    if (!name)
        return !map_option || pn_fail_node(error, map_option, "there is no map for it to apply to");
    if (name->kind != PN_SCALAR || !name->text[0])
        return pn_fail_node(error, name, "must name a file");
    pn_heights heights = PN_USUAL_HEIGHTS;
    if (!read_heights(pn_node_find(section, "heights"), &heights, error))
        return false;
    char *path = pn_path_find(scenario->path, name->text);
    if (!path)
        return pn_fail_memory(error);
    pn_map_file map;
    pn_error cause;
    bool read = pn_map_file_load(&map, path, heights, &cause)
                    ? take_map(section, &map, scenario, error)
                    : pn_fail_node(error, name, "%s", cause.message);
    pn_map_file_free(&map);
    free(path);
    return read;
}

const pn_key PN_WORLD_KEYS[] = {
    {.name = "bounds"},
    {.name = "map"},
    {.name = "resolution"},
    {.name = "heights"},
    {.name = "obstacles", PN_KEY_GROUP},
    {.name = "movers", PN_KEY_GROUP},
    {0},
};

bool pn_read_world(const pn_node *section, pn_scenario *scenario, pn_error *error)
{
    pn_world *world = &scenario->world;
    const pn_node *bounds = pn_node_find(section, "bounds");
    world->has_bounds = bounds != NULL;
    if (!pn_read_section(section, PN_WORLD_KEYS, NULL, error) ||
        (bounds && !read_box(bounds, &world->bounds, error)) ||
        !read_obstacles(pn_node_find(section, "obstacles"), world, error) ||
        !read_map(section, scenario, error) ||
        !read_movers(pn_node_find(section, "movers"), world, error))
        return false;
    if (!world->has_bounds && !world->has_map)
        return pn_fail_node(error, section, "needs 'bounds' or a 'map'");
    pn_error cause;
    return pn_world_build(world, &cause) || pn_fail_node(error, section, "%s", cause.message);
}
