#include "scenes/world/rasterize.h"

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

// The cells that the interval overlaps: at least one, and none that it enters only by a rounding
// error.
static void cells_along(double low, double high, double origin, double cell, int *first, int *last)
{
    const double rounding = 1e-6;
    *first = pn_floor((low - origin) / cell + rounding);
    *last = pn_floor((high - origin) / cell - rounding);
    *last = *last < *first ? *first : *last;
}

static void draw_shape(pn_raster *raster, const pn_obstacle *shape)
{
    double cell = raster->cell;
    pn_vec origin = raster->origin.at;
    pn_box box = pn_obstacle_bounds(shape);
    int y = 0;
    int last_y = 0;
    for (cells_along(box.min.y, box.max.y, origin.y, cell, &y, &last_y); y <= last_y; y++) {
        double low = pn_clamp(origin.y + y * cell, box.min.y, box.max.y);
        double high = pn_clamp(origin.y + (y + 1) * cell, box.min.y, box.max.y);
        pn_box part = part_between(shape, low, high);
        int x = 0;
        int last_x = 0;
        for (cells_along(part.min.x, part.max.x, origin.x, cell, &x, &last_x); x <= last_x; x++)
            pn_bitgrid_put(&raster->open, x, y, false);
    }
}

void pn_draw_shapes(pn_raster *raster, const pn_obstacles *shapes)
{
    for (int y = 0; y < raster->open.height; y++)
        for (int x = 0; x < raster->open.width; x++)
            pn_bitgrid_put(&raster->open, x, y, true);
    for (size_t i = 0; i < shapes->count; i++)
        draw_shape(raster, &shapes->items[i]);
}
