#include "src/coordinator/walkways.h"

#include <stdlib.h>

enum {
    MAX_CELLS = 1 << 20,
    MAX_SIDE = 1 << 14,
    SNAP_CELLS = 3, // how far the end of a route may be from an open cell
};

// Radii. The least distance from a wall to a line that counts as clear.
static const double CLEAR = 0.9;

bool pn_walkways_init(pn_walkways *self, const pn_world *world, double radius)
{
    *self = (pn_walkways){.world = world, .radius = radius};
    for (size_t i = 0; i < world->surfaces.count; i++) {
        pn_box box = pn_capsule_bounds(&world->surfaces.items[i]);
        if (!PN_PUSH(self->walls.items, (pn_tree_item){pn_at_any_time(box), i}))
            return false;
    }
    return pn_box_tree_build(&self->walls);
}

void pn_walkways_free(pn_walkways *self)
{
    pn_box_tree_free(&self->walls);
    pn_grid_planner_free(self->planner);
    pn_raster_free(&self->grid);
    free(self->path.moves.items);
    *self = (pn_walkways){0};
}

bool pn_walkways_are_clear(const pn_walkways *self, pn_vec a, pn_vec b, double radius)
{
    return pn_world_distance(self->world, a, b, radius) >= CLEAR * radius;
}

static pn_vec centre_of(const pn_walkways *self, pn_cell cell)
{
    return pn_step(self->grid.origin.at, (pn_vec){cell.x + 0.5, cell.y + 0.5}, self->grid.cell);
}

static bool make_grid(pn_walkways *self)
{
    const pn_world *world = self->world;
    pn_raster *grid = &self->grid;
    pn_vec size = pn_box_size(world->extent);
    grid->origin.at = world->extent.min;
    grid->cell = pn_max(self->radius / 2, pn_max(sqrt(size.x * size.y / MAX_CELLS),
                                                 pn_box_longer_side(world->extent) / MAX_SIDE));
    if (!pn_bitgrid_init(&grid->open, (int)ceil(size.x / grid->cell),
                         (int)ceil(size.y / grid->cell)))
        return false;
    // More than half a cell's diagonal, so that no wall lies between two open neighbours.
    double room = pn_max(self->radius, 0.75 * grid->cell);
    for (int y = 0; y < grid->open.height; y++)
        for (int x = 0; x < grid->open.width; x++) {
            pn_vec at = centre_of(self, (pn_cell){x, y});
            pn_bitgrid_put(&grid->open, x, y,
                           !pn_world_is_solid(world, at) &&
                               pn_world_distance(world, at, at, room) >= room);
        }
    pn_grid_options options = {.algorithm = PN_GRID_JPS, .diagonals = true};
    self->planner = pn_grid_planner_create(&grid->open, &options, NULL);
    return self->planner;
}

// The nearest open cell that is in sight of the point.
static bool snap(const pn_walkways *self, pn_vec point, pn_cell *nearest)
{
    pn_vec cells = pn_scale(pn_sub(point, self->grid.origin.at), 1 / self->grid.cell);
    double least = INFINITY;
    for (int y = (int)cells.y - SNAP_CELLS; y <= (int)cells.y + SNAP_CELLS; y++)
        for (int x = (int)cells.x - SNAP_CELLS; x <= (int)cells.x + SNAP_CELLS; x++) {
            pn_vec at = centre_of(self, (pn_cell){x, y});
            if (pn_bitgrid_get(&self->grid.open, x, y) && pn_distance(at, point) < least &&
                pn_world_distance(self->world, point, at, self->radius) > 0) {
                least = pn_distance(at, point);
                *nearest = (pn_cell){x, y};
            }
        }
    return isfinite(least);
}

// Keeps a cell of the path only if the next one is out of sight of the last corner.
static bool straighten(const pn_walkways *self, pn_vec from, pn_cell cell, double radius,
                       pn_corners *route)
{
    for (size_t i = 0; i < self->path.moves.count; i++) {
        pn_cell next = pn_cell_after(cell, self->path.moves.items[i]);
        if (!pn_walkways_are_clear(self, from, centre_of(self, next), radius)) {
            from = centre_of(self, cell);
            if (!PN_PUSH(*route, from))
                return false;
        }
        cell = next;
    }
    return PN_PUSH(*route, centre_of(self, cell));
}

bool pn_walkways_route(pn_walkways *self, pn_vec from, pn_vec to, double radius, pn_corners *route)
{
    route->count = 0;
    if (pn_walkways_are_clear(self, from, to, radius))
        return PN_PUSH(*route, to);
    if (!self->planner && !make_grid(self))
        return false;
    pn_cell start = {0};
    pn_cell goal = {0};
    if (!snap(self, from, &start) || !snap(self, to, &goal))
        return true;
    if (!pn_grid_plan(self->planner, start, goal, &self->path, NULL))
        return false;
    return self->path.outcome != PN_GRID_FOUND ||
           (straighten(self, from, start, radius, route) && PN_PUSH(*route, to));
}
