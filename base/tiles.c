#include "base/tiles.h"

#include <stdlib.h>

bool pn_tiles_init(pn_tiles *tiles, int columns, int rows, size_t tile_size)
{
    *tiles = (pn_tiles){
        .columns = columns,
        .rows = rows,
        .tile_size = tile_size,
        .directory = calloc((size_t)columns * rows, sizeof(void *)),
        .fallback = calloc(1, tile_size),
    };
    return tiles->directory && tiles->fallback;
}

static void free_tiles(pn_tiles *tiles)
{
    for (size_t i = 0; i < tiles->used.count; i++)
        free(tiles->used.items[i]);
    tiles->used.count = 0;
}

// Entries that are empty are not written, so that their pages stay unallocated.
void pn_tiles_clear(pn_tiles *tiles)
{
    free_tiles(tiles);
    for (size_t i = 0; i < (size_t)tiles->columns * tiles->rows; i++)
        if (tiles->directory[i])
            tiles->directory[i] = NULL;
}

void pn_tiles_free(pn_tiles *tiles)
{
    free_tiles(tiles);
    free(tiles->used.items);
    free(tiles->directory);
    free(tiles->fallback);
    *tiles = (pn_tiles){0};
}

void *pn_tiles_add(pn_tiles *tiles, int column, int row)
{
    void *tile = calloc(1, tiles->tile_size);
    if (!tile || !PN_PUSH(tiles->used, tile)) {
        free(tile);
        tiles->exhausted = true;
        return tiles->fallback;
    }
    tiles->directory[(size_t)row * tiles->columns + column] = tile;
    return tile;
}
