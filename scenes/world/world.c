#include "scenes/world/world.h"

#include "base/error.h"
#include "scenes/world/bvh.h"
#include "scenes/world/outline.h"

#include <stdlib.h>

static pn_box map_extent(const pn_raster *map)
{
    double width = map->open.width;
    double height = map->open.height;
    pn_box box = {map->origin.at, map->origin.at};
    box = pn_box_including(box, pn_raster_place(map, (pn_vec){width, 0}));
    box = pn_box_including(box, pn_raster_place(map, (pn_vec){0, height}));
    return pn_box_including(box, pn_raster_place(map, (pn_vec){width, height}));
}

static pn_box obstacle_bounds(const void *obstacles, size_t index)
{
    return pn_obstacle_bounds((const pn_obstacle *)obstacles + index);
}

static bool obstacle_contains(const void *obstacles, size_t index, pn_vec point)
{
    return pn_obstacle_holds((const pn_obstacle *)obstacles + index, point);
}

static bool build_mover_tree(pn_world *world)
{
    for (size_t i = 0; i < world->movers.count; i++)
        if (!world->movers.items[i].reacts &&
            !pn_mover_add_regions(&world->movers.items[i], i, &world->mover_tree))
            return false;
    return pn_box_tree_build(&world->mover_tree);
}

bool pn_world_build(pn_world *world, pn_error *error)
{
    pn_box extent = world->has_map ? map_extent(&world->map) : world->bounds;
    world->extent = extent = world->has_bounds ? pn_box_common(extent, world->bounds) : extent;
    if (!(extent.min.x < extent.max.x && extent.min.y < extent.max.y))
        return pn_fail(error, "its bounds and its map do not overlap");
    if (!pn_outline(&world->surfaces, world->has_bounds ? &world->bounds : NULL,
                    world->has_map ? &world->map : NULL, &world->obstacles, error))
        return false;
    if (world->surfaces.count == 0)
        return pn_fail(error, "its map has no open cell");
    world->surface_tree = pn_bvh_of_surfaces(world->surfaces.items, world->surfaces.count, extent);
    world->obstacle_tree =
        pn_bvh_create(world->obstacles.items, world->obstacles.count, obstacle_bounds, extent);
    return (world->surface_tree && world->obstacle_tree && build_mover_tree(world)) ||
           pn_fail_memory(error);
}

void pn_world_free(pn_world *world)
{
    pn_obstacles_free(&world->obstacles);
    for (size_t i = 0; i < world->movers.count; i++)
        pn_waypoint_motion_free(&world->movers.items[i].path);
    pn_box_tree_free(&world->mover_tree);
    free(world->movers.items);
    free(world->surfaces.items);
    pn_raster_free(&world->map);
    pn_bvh_free(world->obstacle_tree);
    pn_bvh_free(world->surface_tree);
    *world = (pn_world){0};
}

bool pn_world_has_movers(const pn_world *world, bool are_people)
{
    for (size_t i = 0; i < world->movers.count; i++)
        if (world->movers.items[i].is_person == are_people)
            return true;
    return false;
}

static bool is_set_at(const pn_raster *map, const pn_bitgrid *bits, pn_vec point)
{
    pn_vec local = pn_rotate(pn_sub(point, map->origin.at), pn_direction(-map->origin.heading));
    pn_vec cells = pn_scale(local, 1 / map->cell);
    pn_box grid = {{0, 0}, {map->open.width, map->open.height}};
    return pn_box_holds(grid, cells) && pn_bitgrid_get(bits, (int)cells.x, (int)cells.y);
}

bool pn_world_is_solid(const pn_world *world, pn_vec point)
{
    return !pn_box_holds(world->extent, point) ||
           (world->has_map && !is_set_at(&world->map, &world->map.open, point)) ||
           pn_bvh_contains(world->obstacle_tree, point, obstacle_contains);
}

bool pn_world_has_room(const pn_world *world, pn_vec centre, double radius)
{
    return !pn_world_is_solid(world, centre) &&
           pn_world_distance(world, centre, centre, 2 * radius) > radius;
}

bool pn_world_is_unmapped(const pn_world *world, pn_vec point)
{
    return world->map.unmapped.words && is_set_at(&world->map, &world->map.unmapped, point);
}

double pn_world_distance(const pn_world *world, pn_vec a, pn_vec b, double limit)
{
    static const pn_footprint point = {0};
    return pn_world_gap(world, &(pn_placed){&point, a, {1, 0}}, pn_sub(b, a), limit);
}

double pn_world_gap(const pn_world *world, const pn_placed *body, pn_vec shift, double limit)
{
    return pn_bvh_gap(world->surface_tree, body, shift, limit);
}

double pn_world_echo(const pn_world *world, const pn_cone *cone, double limit, pn_capsule *source)
{
    return pn_bvh_echo(world->surface_tree, cone, limit, source);
}
