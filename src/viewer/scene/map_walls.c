#include "src/viewer/scene/map_walls.h"

#include <stdlib.h>

enum {
    // Cells. A larger map is built from blocks of cells, solid if any of them is.
    LONGEST_SIDE = 4096,
    // A longer side is a straight wall, and not one step of a diagonal wall.
    LONGEST_STEP = 8,
};

// Cells. The greatest distance between the coarse outline and the smoothed one.
static const double SIMPLIFY_TOLERANCE = 0.7;

typedef enum cell {
    OPEN,
    WALL,     // solid, and near open space
    INTERIOR, // solid, and far from open space
    OUTSIDE,  // interior, and connected to the grid's edge
    TRACED,   // a flag, combined with those: its south side is already in a loop
} cell;

// The floor's part of the raster, with a margin.
typedef struct wall_grid {
    const pn_raster *raster;
    int x0, y0, block; // in the raster's cells
    int width, height;
    pn_transform transform;
    uint8_t *cells;
} wall_grid;

static uint8_t *cell_at(const wall_grid *map, int x, int y)
{
    return &map->cells[(size_t)y * map->width + x];
}

static cell kind_at(const wall_grid *map, int x, int y)
{
    return x < 0 || y < 0 || x >= map->width || y >= map->height ? OUTSIDE
                                                                 : *cell_at(map, x, y) & ~TRACED;
}

static bool is_wall(const wall_grid *map, int x, int y)
{
    cell kind = kind_at(map, x, y);
    return kind != OPEN && kind != OUTSIDE;
}

static pn_transform transform_of(const wall_grid *map)
{
    const pn_raster *raster = map->raster;
    return (pn_transform){
        pn_raster_place(raster, (pn_vec){map->x0, map->y0}),
        pn_scale(pn_direction(raster->origin.heading), raster->cell * map->block)};
}

static bool lay_out(wall_grid *map, const pn_recording *recording)
{
    const pn_raster *raster = map->raster;
    pn_box floor = pn_box_grown(recording->floor, recording->wall_thickness + 3 * raster->cell);
    pn_box cells = pn_empty_box();
    for (int i = 0; i < 4; i++) {
        pn_vec corner = {i & 1 ? floor.max.x : floor.min.x, i & 2 ? floor.max.y : floor.min.y};
        pn_vec local =
            pn_rotate(pn_sub(corner, raster->origin.at), pn_direction(-raster->origin.heading));
        cells = pn_box_including(cells, pn_scale(local, 1 / raster->cell));
    }
    pn_vec size = pn_box_size(cells);
    map->x0 = pn_floor(cells.min.x);
    map->y0 = pn_floor(cells.min.y);
    map->block = (int)ceil(pn_max(size.x, size.y) / LONGEST_SIDE);
    map->width = (int)size.x / map->block + 2;
    map->height = (int)size.y / map->block + 2;
    map->transform = transform_of(map);
    map->cells = malloc((size_t)map->width * map->height);
    return map->cells;
}

static bool is_open(const wall_grid *map, int x, int y, pn_box bounds)
{
    for (int dy = 0; dy < map->block; dy++)
        for (int dx = 0; dx < map->block; dx++)
            if (!pn_bitgrid_get(&map->raster->open, map->x0 + x * map->block + dx,
                                map->y0 + y * map->block + dy))
                return false;
    return pn_box_holds(bounds, pn_transformed(map->transform, (pn_vec){x + 0.5, y + 0.5}));
}

static void thicken(wall_grid *map, int x, int y, int reach)
{
    for (int dy = -reach; dy <= reach; dy++)
        for (int dx = -reach; dx <= reach; dx++)
            if (kind_at(map, x + dx, y + dy) == INTERIOR)
                *cell_at(map, x + dx, y + dy) = WALL;
}

static void find_walls(wall_grid *map, const pn_recording *recording)
{
    double size = map->raster->cell * map->block;
    pn_box bounds = pn_box_grown(recording->floor, size / 2);
    for (int y = 0; y < map->height; y++)
        for (int x = 0; x < map->width; x++)
            *cell_at(map, x, y) = is_open(map, x, y, bounds) ? OPEN : INTERIOR;

    int reach = (int)pn_clamp(round(recording->wall_thickness / size), 1, 16);
    for (int y = 0; y < map->height; y++)
        for (int x = 0; x < map->width; x++)
            if (kind_at(map, x, y) == OPEN && (is_wall(map, x - 1, y) || is_wall(map, x + 1, y) ||
                                               is_wall(map, x, y - 1) || is_wall(map, x, y + 1)))
                thicken(map, x, y, reach);
}

// Flood-fills the interior cells from the grid's edge.
static bool find_outside(wall_grid *map)
{
    typedef struct cell_index {
        int x, y;
    } cell_index;
    PN_ARRAY(cell_index) stack = {0};
    bool stored = true;
    for (int x = 0; x < map->width; x++)
        stored = stored && PN_PUSH(stack, (cell_index){x, 0}) &&
                 PN_PUSH(stack, (cell_index){x, map->height - 1});
    for (int y = 0; y < map->height; y++)
        stored = stored && PN_PUSH(stack, (cell_index){0, y}) &&
                 PN_PUSH(stack, (cell_index){map->width - 1, y});
    while (stored && stack.count > 0) {
        cell_index at = stack.items[--stack.count];
        if (kind_at(map, at.x, at.y) != INTERIOR)
            continue;
        *cell_at(map, at.x, at.y) = OUTSIDE;
        cell_index next[] = {
            {at.x, at.y - 1}, {at.x, at.y + 1}, {at.x - 1, at.y}, {at.x + 1, at.y}};
        for (size_t i = 0; i < PN_COUNT(next); i++)
            if (kind_at(map, next[i].x, next[i].y) == INTERIOR)
                stored = stored && PN_PUSH(stack, next[i]);
    }
    free(stack.items);
    return stored;
}

typedef PN_ARRAY(pn_vec) loop;

// Contour tracing: follows the solid's edge from the south side of this cell, keeping it on the
// left.
static bool trace(loop *corners, wall_grid *map, int x, int y)
{
    const int first_x = x;
    const int first_y = y;
    int dx = 1;
    int dy = 0;
    corners->count = 0;
    do {
        if (dx == 1)
            *cell_at(map, x, y) |= TRACED;
        pn_vec end = {x + (1 + dx + dy) / 2.0, y + (1 + dy - dx) / 2.0};
        int turn = is_wall(map, x + dx + dy, y + dy - dx) ? -1 : !is_wall(map, x + dx, y + dy);
        if (turn <= 0) {
            x += dx - turn * dy;
            y += dy + turn * dx;
        }
        if (turn == 0)
            continue;
        int was_dx = dx;
        dx = -turn * dy;
        dy = turn * was_dx;
        if (!PN_PUSH(*corners, end))
            return false;
    } while (x != first_x || y != first_y || dx != 1);
    return true;
}

static pn_vec side_of(const loop *corners, size_t side)
{
    return pn_sub(corners->items[(side + 1) % corners->count],
                  corners->items[side % corners->count]);
}

// A step is a side one cell long, between two sides that have the same direction.
static bool is_step(const loop *corners, size_t side)
{
    return pn_length(side_of(corners, side)) == 1 &&
           pn_dot(side_of(corners, side + corners->count - 1), side_of(corners, side + 1)) > 0;
}

// Puts the middle of each step in place of its corners, so that a staircase becomes a slope.
static bool smooth(loop *points, const loop *corners)
{
    points->count = 0;
    bool stored = true;
    for (size_t side = 0; stored && side < corners->count; side++) {
        size_t before = side + corners->count - 1;
        pn_vec corner = corners->items[side];
        bool is_kept = !(is_step(corners, before) || is_step(corners, side)) ||
                       pn_length(side_of(corners, before)) > LONGEST_STEP ||
                       pn_length(side_of(corners, side)) > LONGEST_STEP;
        stored = (!is_kept || PN_PUSH(*points, corner)) &&
                 (!is_step(corners, side) ||
                  PN_PUSH(*points, pn_step(corner, side_of(corners, side), 0.5)));
    }
    return stored;
}

static bool passes_near(const loop *points, size_t from, size_t to)
{
    for (size_t i = from + 1; i < to; i++)
        if (pn_segment_distance(points->items[from], points->items[to % points->count],
                                points->items[i]) > SIMPLIFY_TOLERANCE)
            return false;
    return true;
}

static void simplify(loop *points)
{
    size_t kept = 0;
    for (size_t from = 0, to = 1; from < points->count; from = to++) {
        // The limit keeps three corners at least, and bounds the work.
        size_t last = from + (points->count / 3 < 64 ? points->count / 3 : 64);
        while (to < last && to < points->count && passes_near(points, from, to + 1))
            to++;
        points->items[kept++] = points->items[from];
    }
    points->count = kept;
}

typedef struct builder {
    pn_mesh *mesh;
    const pn_extrusion *extrusion;
    pn_polygon_edges edges;
} builder;

static void build_sides(builder *walls, const loop *points, pn_transform transform)
{
    for (size_t i = 0; i < points->count; i++) {
        pn_polygon_edge side = {points->items[i], points->items[(i + 1) % points->count]};
        pn_vec a = pn_transformed(transform, side.a);
        pn_vec b = pn_transformed(transform, side.b);
        pn_vec normal = pn_direction(pn_bearing(a, b) - PN_PI / 2);
        pn_mesh_side(walls->mesh, walls->extrusion, a, b, normal, normal);
        walls->mesh->exhausted |= !PN_PUSH(walls->edges, side);
    }
}

static bool build_loops(wall_grid *map, builder *exact, builder *coarse)
{
    loop corners = {0};
    loop points = {0};
    bool stored = true;
    for (int y = 0; y < map->height; y++)
        for (int x = 0; stored && x < map->width; x++) {
            if (!is_wall(map, x, y) || is_wall(map, x, y - 1) || *cell_at(map, x, y) & TRACED)
                continue;
            stored = trace(&corners, map, x, y) && smooth(&points, &corners);
            simplify(&points);
            build_sides(exact, &corners, map->transform);
            build_sides(coarse, &points, map->transform);
        }
    free(corners.items);
    free(points.items);
    return stored;
}

void pn_build_map_walls(pn_mesh *exact_mesh, pn_mesh *coarse_mesh, const pn_extrusion *extrusion,
                        const pn_recording *recording)
{
    wall_grid map = {.raster = &recording->scenario->world.map};
    builder exact = {.mesh = exact_mesh, .extrusion = extrusion};
    builder coarse = {.mesh = coarse_mesh, .extrusion = extrusion};
    bool stored = lay_out(&map, recording);
    if (stored)
        find_walls(&map, recording);
    if (stored && find_outside(&map) && build_loops(&map, &exact, &coarse)) {
        pn_mesh_top(exact.mesh, extrusion, &exact.edges, map.transform);
        pn_mesh_top(coarse.mesh, extrusion, &coarse.edges, map.transform);
    } else {
        exact_mesh->exhausted = true;
    }
    free(exact.edges.items);
    free(coarse.edges.items);
    free(map.cells);
}
