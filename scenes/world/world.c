#include "scenes/world/world.h"

#include "base/error.h"
#include "scenes/world/bvh.h"
#include "scenes/world/interiors.h"
#include "scenes/world/outline.h"

#include <stdlib.h>
#include <string.h>

static pn_box map_extent(const pn_raster *map)
{
    double width = map->open.width;
    double height = map->open.height;
    pn_box box = {map->origin.at, map->origin.at};
    box = pn_box_including(box, pn_raster_place(map, (pn_vec){width, 0}));
    box = pn_box_including(box, pn_raster_place(map, (pn_vec){0, height}));
    return pn_box_including(box, pn_raster_place(map, (pn_vec){width, height}));
}

bool pn_world_build(pn_world *world, pn_error *error)
{
    pn_box extent = world->has_map ? map_extent(&world->map) : world->bounds;
    world->extent = extent = world->has_bounds ? pn_box_common(extent, world->bounds) : extent;
    if (!(extent.min.x < extent.max.x && extent.min.y < extent.max.y))
        return pn_fail(error, "its bounds and its map do not overlap");
    if (!pn_outline_world(world, error))
        return false;
    if (world->surfaces.count == 0)
        return pn_fail(error, "its map has no open cell");
    world->index = pn_bvh_create(world->surfaces.items, world->surfaces.count, extent);
    world->interiors = pn_interiors_create(world->obstacles.items, world->obstacles.count, extent);
    return (world->index && world->interiors) || pn_fail_memory(error);
}

void pn_world_free(pn_world *world)
{
    pn_obstacles_free(&world->obstacles);
    for (size_t i = 0; i < world->movers.count; i++)
        free(world->movers.items[i].path.points.items);
    free(world->movers.items);
    free(world->surfaces.items);
    pn_raster_free(&world->map);
    free(world->interiors);
    pn_bvh_free(world->index);
    *world = (pn_world){0};
}

bool pn_obstacle_set_points(pn_obstacle *obstacle, const pn_vec *points, size_t count)
{
    obstacle->points.items = malloc(count * sizeof *points);
    if (!obstacle->points.items)
        return false;
    memcpy(obstacle->points.items, points, count * sizeof *points);
    obstacle->points.count = obstacle->points.capacity = count;
    return true;
}

void pn_obstacles_free(pn_obstacles *obstacles)
{
    for (size_t i = 0; i < obstacles->count; i++)
        free(obstacles->items[i].points.items);
    free(obstacles->items);
    *obstacles = (pn_obstacles){0};
}

pn_box pn_obstacle_bounds(const pn_obstacle *obstacle)
{
    pn_box box = pn_empty_box();
    for (size_t i = 0; i < obstacle->points.count; i++)
        box = pn_box_including(box, obstacle->points.items[i]);
    return obstacle->kind == PN_CIRCLE ? pn_box_grown(box, obstacle->radius) : box;
}

bool pn_obstacle_holds(const pn_obstacle *obstacle, pn_vec point)
{
    if (obstacle->kind == PN_CIRCLE)
        return pn_distance(obstacle->points.items[0], point) <= obstacle->radius;
    return obstacle->kind != PN_WALL &&
           pn_polygon_holds(obstacle->points.items, obstacle->points.count, point);
}

double pn_obstacle_distance(const pn_obstacle *obstacle, pn_vec point)
{
    if (pn_obstacle_holds(obstacle, point))
        return 0;
    const pn_vec *points = obstacle->points.items;
    size_t count = obstacle->points.count;
    double distance = INFINITY;
    for (size_t i = 0; i < count; i++)
        distance = pn_min(distance, pn_segment_distance(points[i], points[(i + 1) % count], point));
    return distance - obstacle->radius;
}

static bool map_is_open(const pn_raster *map, pn_vec point)
{
    pn_vec local = pn_rotate(pn_sub(point, map->origin.at), pn_direction(-map->origin.heading));
    pn_vec cells = pn_scale(local, 1 / map->cell);
    pn_box grid = {{0, 0}, {map->open.width, map->open.height}};
    return pn_box_holds(grid, cells) && pn_bitgrid_get(&map->open, (int)cells.x, (int)cells.y);
}

bool pn_world_is_solid(const pn_world *world, pn_vec point)
{
    return !pn_box_holds(world->extent, point) ||
           (world->has_map && !map_is_open(&world->map, point)) ||
           pn_interiors_hold(world->interiors, point);
}

double pn_world_distance(const pn_world *world, pn_vec a, pn_vec b, double limit)
{
    return pn_bvh_distance(world->index, a, b, limit);
}

double pn_world_echo(const pn_world *world, const pn_cone *cone, double limit, size_t *hint)
{
    return pn_bvh_echo(world->index, cone, limit, hint);
}
