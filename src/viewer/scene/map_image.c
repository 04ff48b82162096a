// Applies the recorded changes of a robot's map to an image.
#include "src/viewer/scene/floor_image.h"

#include <limits.h>
#include <stdlib.h>

enum {
    LONGEST_SIDE = 4096 // texels
};

typedef struct tile {
    uint64_t lines[PN_REPLAY_LINES];
    int column, row;
    bool is_stale; // it has changed since it was drawn into the image
} tile;

static pn_cells cells_with(pn_cells cells, int x, int y)
{
    return (pn_cells){x < cells.x0 ? x : cells.x0, y < cells.y0 ? y : cells.y0,
                      x > cells.x1 ? x : cells.x1, y > cells.y1 ? y : cells.y1};
}

bool pn_map_image_init(pn_map_image *map, const pn_robot_history *history)
{
    pn_cells used = history->flips.count ? (pn_cells){INT_MAX, INT_MAX, -1, -1} : (pn_cells){0};
    for (size_t i = 0; i < history->flips.count; i++)
        used = cells_with(used, history->flips.items[i].column, history->flips.items[i].row);
    int columns = used.x1 - used.x0 + 1;
    int rows = used.y1 - used.y0 + 1;
    *map = (pn_map_image){
        .history = history, .first_column = used.x0, .first_row = used.y0, .block = 1};
    while ((columns > rows ? columns : rows) * PN_REPLAY_TILE / map->block + 2 > LONGEST_SIDE)
        map->block *= 2;
    if (map->block > PN_REPLAY_TILE)
        return false;

    // The image has a border of blank texels, because OpenGL clamps coordinates to its edge.
    pn_floor_image *image = &map->image;
    pn_vec corner = {used.x0 * PN_REPLAY_TILE - map->block, used.y0 * PN_REPLAY_TILE - map->block};
    image->corner = pn_step(history->map_origin, corner, history->map_cell);
    image->texel = map->block * history->map_cell;
    image->width = columns * PN_REPLAY_TILE / map->block + 2;
    image->height = rows * PN_REPLAY_TILE / map->block + 2;
    image->changed = (pn_cells){0, 0, image->width - 1, image->height - 1};
    image->bytes = calloc((size_t)image->width * image->height, 2);
    return image->bytes && pn_tiles_init(&map->tiles, columns, rows, sizeof(tile));
}

void pn_map_image_free(pn_map_image *map)
{
    free(map->image.bytes);
    pn_tiles_free(&map->tiles);
    *map = (pn_map_image){0};
}

static void fill_texel(uint8_t *texel, const uint64_t *lines, int x, int block)
{
    uint64_t columns = UINT64_MAX >> (64 - block) << x;
    int free_cells = 0;
    uint64_t suspect = 0;
    uint64_t occupied = 0;
    for (int y = 0; y < block; y++) {
        uint64_t low = lines[y] & columns;
        uint64_t high = lines[PN_REPLAY_TILE + y] & columns;
        free_cells += __builtin_popcountll(low & high);
        suspect |= low & ~high;
        occupied |= high & ~low;
    }
    texel[0] = (uint8_t)(255 * free_cells / (block * block));
    texel[1] = occupied ? 255 : suspect ? 128 : 0;
}

static void fill_tile(pn_map_image *map, const tile *part)
{
    pn_floor_image *image = &map->image;
    int side = PN_REPLAY_TILE / map->block;
    int left = 1 + part->column * side;
    int bottom = 1 + part->row * side;
    for (int y = 0; y < side; y++)
        for (int x = 0; x < side; x++)
            fill_texel(&image->bytes[2 * ((size_t)(bottom + y) * image->width + left + x)],
                       &part->lines[y * map->block], x * map->block, map->block);
    image->changed =
        cells_with(cells_with(image->changed, left, bottom), left + side - 1, bottom + side - 1);
}

bool pn_map_image_seek(pn_map_image *map, double time)
{
    for (size_t wanted = PN_COUNT_UNTIL(map->history->flips, time); map->flips != wanted;) {
        const pn_replay_flip *flip =
            &map->history->flips.items[map->flips < wanted ? map->flips++ : --map->flips];
        int column = flip->column - map->first_column;
        int row = flip->row - map->first_row;
        tile *part = pn_tiles_use(&map->tiles, column, row);
        part->lines[flip->line] ^= flip->bits;
        part->column = column;
        part->row = row;
        part->is_stale = true;
    }
    for (size_t i = 0; i < map->tiles.used.count; i++) {
        tile *part = map->tiles.used.items[i];
        if (part->is_stale)
            fill_tile(map, part);
        part->is_stale = false;
    }
    return !map->tiles.exhausted;
}
