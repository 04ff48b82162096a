#include "scenes/world/outline.h"

#include "base/error.h"

#include <stdlib.h>

// This many surfaces and their BVH take about 1 GB.
static const size_t MAX_SURFACES = 8000000;

static bool add_wall(pn_capsules *surfaces, pn_vec a, pn_vec b)
{
    return pn_same_vec(a, b) || PN_PUSH(*surfaces, (pn_capsule){a, b, 0});
}

static bool add_polygon(pn_capsules *surfaces, const pn_vec *corners, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!add_wall(surfaces, corners[i], corners[(i + 1) % count]))
            return false;
    return true;
}

static bool add_obstacle(pn_capsules *surfaces, const pn_obstacle *obstacle)
{
    const pn_vec *points = obstacle->points.items;
    if (obstacle->kind == PN_CIRCLE)
        return PN_PUSH(*surfaces, (pn_capsule){points[0], points[0], obstacle->radius});
    if (obstacle->kind == PN_WALL)
        return add_wall(surfaces, points[0], points[1]);
    return add_polygon(surfaces, points, obstacle->points.count);
}

// Traces the edges between open and solid cells row by row, and joins them into straight runs.
typedef struct tracer {
    pn_capsules *surfaces;
    const pn_raster *map;
    pn_vec east;     // the vector of one cell along the map's x axis
    int *run_starts; // for each vertical grid line, the row where its current run began
    int run_start;   // the column where the current horizontal run began
} tracer;

static bool add_run(const tracer *trace, int x0, int y0, int x1, int y1)
{
    pn_vec origin = trace->map->origin.at;
    return add_wall(trace->surfaces, pn_add(origin, pn_rotate((pn_vec){x0, y0}, trace->east)),
                    pn_add(origin, pn_rotate((pn_vec){x1, y1}, trace->east)));
}

// At each corner of the outline, one horizontal and one vertical run starts or ends.
static bool visit_corner(tracer *trace, int x, int y)
{
    const pn_bitgrid *open = &trace->map->open;
    bool below_left = pn_bitgrid_get(open, x - 1, y - 1);
    if (below_left == pn_bitgrid_get(open, x - 1, y))
        trace->run_start = x;
    else if (!add_run(trace, trace->run_start, y, x, y))
        return false;
    if (below_left == pn_bitgrid_get(open, x, y - 1))
        trace->run_starts[x] = y;
    else if (!add_run(trace, x, trace->run_starts[x], x, y))
        return false;
    return true;
}

static bool trace_line(tracer *trace, int y)
{
    const pn_bitgrid *open = &trace->map->open;
    for (int word = 0; word <= open->width / 64; word++) {
        uint64_t corners = pn_bitgrid_corners(open, y, word);
        for (; corners; corners &= corners - 1)
            if (!visit_corner(trace, 64 * word + __builtin_ctzll(corners), y))
                return false;
    }
    return true;
}

static bool add_map(pn_capsules *surfaces, const pn_raster *map)
{
    tracer trace = {surfaces, map, pn_scale(pn_direction(map->origin.heading), map->cell),
                    calloc((size_t)map->open.width + 1, sizeof(int)), 0};
    bool added = trace.run_starts != NULL;
    for (int y = 0; added && y <= map->open.height; y++)
        added = trace_line(&trace, y);
    free(trace.run_starts);
    return added;
}

static bool add_bounds(pn_capsules *surfaces, pn_box bounds)
{
    pn_vec corners[4];
    pn_box_corners(bounds, corners);
    return add_polygon(surfaces, corners, PN_COUNT(corners));
}

static size_t count_edges(const pn_obstacle *obstacle)
{
    const pn_vec *points = obstacle->points.items;
    size_t sides = obstacle->kind == PN_WALL ? 1 : obstacle->points.count;
    size_t count = obstacle->kind == PN_CIRCLE;
    for (size_t i = 0; i < sides; i++)
        count += !pn_same_vec(points[i], points[(i + 1) % obstacle->points.count]);
    return count;
}

// Counting the edges is much cheaper than storing them up to the limit.
bool pn_outline(pn_capsules *surfaces, const pn_box *bounds, const pn_raster *map,
                const pn_obstacles *obstacles, pn_error *error)
{
    size_t count = (bounds ? 4 : 0) + (map ? pn_bitgrid_count_corners(&map->open) : 0);
    for (size_t i = 0; i < obstacles->count; i++)
        count += count_edges(&obstacles->items[i]);
    if (count > MAX_SURFACES)
        return pn_fail(error, "its outline has more than the limit of %zu edges", MAX_SURFACES);
    bool added = PN_RESERVE(*surfaces, count) && (!bounds || add_bounds(surfaces, *bounds)) &&
                 (!map || add_map(surfaces, map));
    for (size_t i = 0; added && i < obstacles->count; i++)
        added = add_obstacle(surfaces, &obstacles->items[i]);
    return added || pn_fail_memory(error);
}
