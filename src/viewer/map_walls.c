// Stands a raster's solid cells up from the floor.
#include "src/viewer/walls.h"

#include <stdlib.h>
#include <string.h>

enum {
    // Cells. A larger map is built from blocks of cells, solid if any of them is.
    LONGEST_SIDE = 4096,
    // A side this short is a step of a slanting wall, and is lit as the wall is.
    LONGEST_STEP = 5,
    SLANT_REACH = 3,
};

typedef enum cell {
    OPEN,
    WALL,    // solid, and near open space
    DEEP,    // solid, and further in
    OUTSIDE, // deep, and joined to the edge
    COVERED, // wall or deep, and its top is built
} cell;

// The floor's part of the raster, with a margin.
typedef struct plan {
    const pn_raster *raster;
    int x0, y0, block; // in the raster's cells
    int width, height;
    uint8_t *cells;
} plan;

static uint8_t *cell_at(const plan *map, int x, int y)
{
    return &map->cells[(size_t)y * map->width + x];
}

static cell kind_at(const plan *map, int x, int y)
{
    return x < 0 || y < 0 || x >= map->width || y >= map->height ? OUTSIDE : *cell_at(map, x, y);
}

static bool stands(const plan *map, int x, int y)
{
    cell kind = kind_at(map, x, y);
    return kind != OPEN && kind != OUTSIDE;
}

static pn_vec place(const plan *map, double x, double y)
{
    return pn_raster_place(map->raster,
                           (pn_vec){map->x0 + x * map->block, map->y0 + y * map->block});
}

static bool lay_out(plan *map, const pn_recording *recording)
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
    pn_vec size = pn_sub(cells.max, cells.min);
    map->x0 = pn_floor(cells.min.x);
    map->y0 = pn_floor(cells.min.y);
    map->block = (int)ceil(pn_max(size.x, size.y) / LONGEST_SIDE);
    map->width = (int)size.x / map->block + 2;
    map->height = (int)size.y / map->block + 2;
    map->cells = malloc((size_t)map->width * map->height);
    return map->cells;
}

static bool is_open(const plan *map, int x, int y, pn_box room)
{
    for (int dy = 0; dy < map->block; dy++)
        for (int dx = 0; dx < map->block; dx++)
            if (!pn_bitgrid_get(&map->raster->open, map->x0 + x * map->block + dx,
                                map->y0 + y * map->block + dy))
                return false;
    return pn_box_holds(room, place(map, x + 0.5, y + 0.5));
}

static void thicken(plan *map, int x, int y, int reach)
{
    for (int dy = -reach; dy <= reach; dy++)
        for (int dx = -reach; dx <= reach; dx++)
            if (kind_at(map, x + dx, y + dy) == DEEP)
                *cell_at(map, x + dx, y + dy) = WALL;
}

static void find_walls(plan *map, const pn_recording *recording)
{
    double size = map->raster->cell * map->block;
    pn_box room = pn_box_grown(recording->floor, size / 2);
    for (int y = 0; y < map->height; y++)
        for (int x = 0; x < map->width; x++)
            *cell_at(map, x, y) = is_open(map, x, y, room) ? OPEN : DEEP;

    int reach = (int)pn_clamp(ceil(recording->wall_thickness / size), 1, 16);
    for (int y = 0; y < map->height; y++)
        for (int x = 0; x < map->width; x++)
            if (kind_at(map, x, y) == OPEN && (stands(map, x - 1, y) || stands(map, x + 1, y) ||
                                               stands(map, x, y - 1) || stands(map, x, y + 1)))
                thicken(map, x, y, reach);
}

// Floods the deep solid from the plan's edge.
static bool find_outside(plan *map)
{
    typedef struct spot {
        int x, y;
    } spot;
    PN_ARRAY(spot) front = {0};
    bool stored = true;
    for (int x = 0; x < map->width; x++)
        stored =
            stored && PN_PUSH(front, (spot){x, 0}) && PN_PUSH(front, (spot){x, map->height - 1});
    for (int y = 0; y < map->height; y++)
        stored =
            stored && PN_PUSH(front, (spot){0, y}) && PN_PUSH(front, (spot){map->width - 1, y});
    while (stored && front.count > 0) {
        spot at = front.items[--front.count];
        if (kind_at(map, at.x, at.y) != DEEP)
            continue;
        *cell_at(map, at.x, at.y) = OUTSIDE;
        spot next[] = {{at.x, at.y - 1}, {at.x, at.y + 1}, {at.x - 1, at.y}, {at.x + 1, at.y}};
        for (size_t i = 0; i < PN_COUNT(next); i++)
            if (kind_at(map, next[i].x, next[i].y) == DEEP)
                stored = stored && PN_PUSH(front, next[i]);
    }
    free(front.items);
    return stored;
}

// Away from the solid around a corner of the cells; `plain` where that is no guide.
static pn_vec slant_at(const plan *map, int x, int y, pn_vec plain)
{
    // A thin wall has a face on either side, so only the kind of cell before this one counts.
    bool faces_open = false;
    for (int i = 0; i < 4; i++)
        faces_open |= kind_at(map, x - (i & 1), y - i / 2) == OPEN;
    pn_vec sum = plain;
    for (int dy = -SLANT_REACH; dy < SLANT_REACH; dy++)
        for (int dx = -SLANT_REACH; dx < SLANT_REACH; dx++)
            if (kind_at(map, x + dx, y + dy) == (faces_open ? OPEN : OUTSIDE))
                sum = pn_add(sum, (pn_vec){dx + 0.5, dy + 0.5});
    return pn_dot(sum, plain) > 0 ? pn_scale(sum, 1 / pn_length(sum)) : plain;
}

// Builds the side that begins at this cell, if one does, and runs on by (dx, dy).
static void build_side(pn_mesh *mesh, const pn_block *block, const plan *map, int x, int y, int dx,
                       int dy)
{
    // The open air is on the right.
    if (stands(map, x + dy, y - dx) ||
        (stands(map, x - dx, y - dy) && !stands(map, x - dx + dy, y - dy - dx)))
        return;
    int length = 1;
    while (stands(map, x + length * dx, y + length * dy) &&
           !stands(map, x + length * dx + dy, y + length * dy - dx))
        length++;

    int ax = x + (dx < 0 || dy > 0);
    int ay = y + (dx < 0 || dy < 0);
    int bx = ax + length * dx;
    int by = ay + length * dy;
    pn_vec plain = {dy, -dx};
    pn_vec east = pn_direction(map->raster->origin.heading);
    bool is_step = length <= LONGEST_STEP && map->raster->cell * map->block < block->top / 2;
    pn_mesh_side(mesh, block, place(map, ax, ay), place(map, bx, by),
                 pn_rotate(is_step ? slant_at(map, ax, ay, plain) : plain, east),
                 pn_rotate(is_step ? slant_at(map, bx, by, plain) : plain, east));
}

static int bare_run(const plan *map, int x, int y, int longest)
{
    int length = 0;
    while (length < longest && stands(map, x + length, y) && kind_at(map, x + length, y) != COVERED)
        length++;
    return length;
}

// Covers as wide and then as tall a rectangle as begins at this cell.
static void build_top(pn_mesh *mesh, const pn_block *block, plan *map, int x, int y)
{
    int width = bare_run(map, x, y, map->width);
    if (width == 0)
        return;
    int top = y;
    for (; bare_run(map, x, top, width) == width; top++)
        memset(cell_at(map, x, top), COVERED, width);
    pn_vec corners[] = {place(map, x, y), place(map, x + width, y), place(map, x + width, top),
                        place(map, x, top)};
    pn_mesh_patch(mesh, corners, 4, block->top, pn_opaque(block->top_colour));
}

void pn_build_map_walls(pn_mesh *mesh, const pn_block *block, const pn_recording *recording)
{
    plan map = {.raster = &recording->scenario->world.map};
    if (!lay_out(&map, recording)) {
        mesh->exhausted = true;
        return;
    }
    find_walls(&map, recording);
    mesh->exhausted |= !find_outside(&map);
    for (int y = 0; y < map.height; y++)
        for (int x = 0; x < map.width; x++) {
            if (!stands(&map, x, y))
                continue;
            build_top(mesh, block, &map, x, y);
            build_side(mesh, block, &map, x, y, 1, 0);
            build_side(mesh, block, &map, x, y, 0, 1);
            build_side(mesh, block, &map, x, y, -1, 0);
            build_side(mesh, block, &map, x, y, 0, -1);
        }
    free(map.cells);
}
