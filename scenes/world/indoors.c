#include "scenes/world/indoors.h"

#include "base/convex_hull.h"

#include <stdlib.h>

enum {
    RAYS = 32,
    MOST_OPEN_RAYS = 3,
};

// The part of the outline that the core leaves out on each side.
static const double TRIMMED = 0.05;

// Metres.
static const double ROUNDING = 1e-6;

// The box around the solid cells, if none of them is on the map's border.
static pn_box solid_cells(const pn_raster *map)
{
    const pn_bitgrid *open = &map->open;
    pn_box cells = pn_empty_box();
    for (int y = 0; y < open->height; y++)
        for (int x = 0; x < open->width; x++) {
            if (pn_bitgrid_get(open, x, y))
                continue;
            if (x == 0 || y == 0 || x == open->width - 1 || y == open->height - 1)
                return pn_empty_box();
            cells = pn_box_joined(cells, (pn_box){{x, y}, {x + 1, y + 1}});
        }
    if (pn_box_is_empty(cells))
        return cells;
    return (pn_box){pn_raster_place(map, cells.min), pn_raster_place(map, cells.max)};
}

bool pn_world_has_outside(const pn_world *world, pn_box *built)
{
    *built = world->has_sdf ? pn_obstacles_bounds(&world->obstacles)
             : world->has_map && world->map.origin.heading == 0 ? solid_cells(&world->map)
                                                                : pn_empty_box();
    if (pn_box_is_empty(*built))
        return false;
    *built = pn_box_grown(*built, ROUNDING);
    return pn_box_holds(world->extent, built->min) && pn_box_holds(world->extent, built->max);
}

bool pn_world_is_enclosed(const pn_world *world, pn_box built, pn_vec point)
{
    double limit = pn_length(pn_box_size(world->extent));
    for (int i = 0, open = 0; i < RAYS; i++) {
        pn_vec along = pn_direction(2 * PN_PI * (i + 0.5) / RAYS);
        double distance = pn_world_echo(world, &(pn_cone){point, along, along}, limit, NULL);
        if (!pn_box_holds(built, pn_step(point, along, distance)) && ++open > MOST_OPEN_RAYS)
            return false;
    }
    return true;
}

// Each item has a coordinate as its x, and a weight as its y.
static void trimmed_range(pn_vec *items, size_t count, double *low, double *high)
{
    qsort(items, count, sizeof *items, pn_by_x_then_y);
    double total = 0;
    for (size_t i = 0; i < count; i++)
        total += items[i].y;
    double before = 0;
    for (size_t i = 0; i < count && before <= (1 - TRIMMED) * total; before += items[i++].y) {
        *low = before <= TRIMMED * total ? items[i].x : *low;
        *high = items[i].x;
    }
}

pn_box pn_world_core(const pn_world *world, pn_box built)
{
    size_t most = world->surfaces.count;
    pn_vec *xs = malloc(2 * most * sizeof *xs);
    if (!xs)
        return pn_empty_box();
    pn_vec *ys = xs + most;
    size_t count = 0;
    for (size_t i = 0; i < most; i++) {
        const pn_capsule *surface = &world->surfaces.items[i];
        pn_vec middle = pn_scale(pn_add(surface->a, surface->b), 0.5);
        double length = pn_capsule_length(surface);
        xs[count] = (pn_vec){middle.x, length};
        ys[count] = (pn_vec){middle.y, length};
        count += pn_box_holds(built, middle);
    }
    pn_box core = built;
    trimmed_range(xs, count, &core.min.x, &core.max.x);
    trimmed_range(ys, count, &core.min.y, &core.max.y);
    free(xs);
    return core;
}
