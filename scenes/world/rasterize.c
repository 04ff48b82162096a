#include "scenes/world/rasterize.h"

#include "base/convex_hull.h"

#include <stdlib.h>

// The range of x that a convex shape covers between two values of y.
static pn_box part_between(const pn_obstacle *shape, double low, double high)
{
    const pn_vec *points = shape->points.items;
    size_t count = shape->points.count;
    pn_box part = pn_empty_box();
    if (shape->kind == PN_CIRCLE) {
        double gap = pn_clamp(points->y, low, high) - points->y;
        double half = sqrt(pn_max(0, shape->radius * shape->radius - gap * gap));
        return pn_box_grown((pn_box){*points, *points}, half);
    }
    for (size_t i = 0; i < count; i++) {
        pn_vec a = points[i];
        pn_vec b = points[(i + 1) % count];
        if (pn_max(a.y, b.y) < low || pn_min(a.y, b.y) > high)
            continue;
        for (int end = 0; end < 2; end++) {
            double y = pn_clamp(end ? b.y : a.y, low, high);
            double fraction = a.y == b.y ? end : (y - a.y) / (b.y - a.y);
            part = pn_box_including(part, pn_step(a, pn_sub(b, a), fraction));
        }
    }
    return part;
}

// The cells that the interval enters by more than a rounding error. With `at_least_one`, an
// interval on the line between two cells gets one of them.
static void cells_along(double low, double high, double cell, bool at_least_one, int *first,
                        int *last)
{
    const double rounding = 1e-6;
    *first = pn_floor(low / cell + rounding);
    *last = pn_floor(high / cell - rounding);
    *last = at_least_one && *last < *first ? *first : *last;
}

static void draw_convex(pn_raster *raster, const pn_obstacle *shape, bool at_least_one)
{
    double cell = raster->cell;
    pn_vec origin = raster->origin.at;
    pn_box box = pn_obstacle_bounds(shape);
    int y = 0;
    int last_y = 0;
    for (cells_along(box.min.y - origin.y, box.max.y - origin.y, cell, at_least_one, &y, &last_y);
         y <= last_y; y++) {
        double low = pn_clamp(origin.y + y * cell, box.min.y, box.max.y);
        double high = pn_clamp(origin.y + (y + 1) * cell, box.min.y, box.max.y);
        pn_box part = part_between(shape, low, high);
        int x = 0;
        int last_x = 0;
        for (cells_along(part.min.x - origin.x, part.max.x - origin.x, cell, at_least_one, &x,
                         &last_x);
             x <= last_x; x++)
            pn_bitgrid_put(&raster->open, x, y, false);
    }
}

// Fills the cells of a row whose centres are inside the polygon, by the even-odd rule.
static void fill_row(pn_raster *raster, const pn_obstacle *polygon, int row, pn_vec *crossings)
{
    double y = raster->origin.at.y + (row + 0.5) * raster->cell;
    size_t count = 0;
    for (size_t i = 0; i < polygon->points.count; i++) {
        pn_vec a = polygon->points.items[i];
        pn_vec b = polygon->points.items[(i + 1) % polygon->points.count];
        if ((a.y > y) != (b.y > y))
            crossings[count++] =
                pn_sub(pn_step(a, pn_sub(b, a), (y - a.y) / (b.y - a.y)), raster->origin.at);
    }
    qsort(crossings, count, sizeof *crossings, pn_by_x_then_y);
    for (size_t i = 0; i + 1 < count; i += 2)
        for (int x = pn_floor(crossings[i].x / raster->cell + 0.5);
             x + 0.5 < crossings[i + 1].x / raster->cell; x++)
            pn_bitgrid_put(&raster->open, x, row, false);
}

// A polygon overlaps the cells that its edges pass through, and those wholly inside it.
static bool draw_polygon(pn_raster *raster, const pn_obstacle *polygon)
{
    size_t count = polygon->points.count;
    pn_vec *crossings = malloc(count * sizeof *crossings);
    if (!crossings)
        return false;
    for (size_t i = 0; i < count; i++) {
        pn_vec ends[] = {polygon->points.items[i], polygon->points.items[(i + 1) % count]};
        draw_convex(raster, &(pn_obstacle){PN_WALL, .points = {ends, 2, 2}}, false);
    }
    pn_box box = pn_obstacle_bounds(polygon);
    double bottom = raster->origin.at.y;
    int row = 0;
    int last = 0;
    for (cells_along(box.min.y - bottom, box.max.y - bottom, raster->cell, false, &row, &last);
         row <= last; row++)
        fill_row(raster, polygon, row, crossings);
    free(crossings);
    return true;
}

bool pn_draw_shapes(pn_raster *raster, const pn_obstacles *shapes)
{
    for (int y = 0; y < raster->open.height; y++)
        for (int x = 0; x < raster->open.width; x++)
            pn_bitgrid_put(&raster->open, x, y, true);
    for (size_t i = 0; i < shapes->count; i++)
        if (shapes->items[i].kind != PN_POLYGON)
            draw_convex(raster, &shapes->items[i], true);
        else if (!draw_polygon(raster, &shapes->items[i]))
            return false;
    return true;
}
