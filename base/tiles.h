// A sparse grid of square tiles. A tile is allocated when it is first used.
#ifndef PN_BASE_TILES_H
#define PN_BASE_TILES_H

#include "base/array.h"

typedef struct pn_tiles {
    int columns, rows;
    size_t tile_size;
    void **directory;
    PN_ARRAY(void *) used;
    void *fallback; // returned when a tile cannot be allocated
    bool exhausted; // memory ran out, so the contents are invalid
} pn_tiles;

bool pn_tiles_init(pn_tiles *tiles, int columns, int rows, size_t tile_size);
void pn_tiles_free(pn_tiles *tiles);

// Gives back the memory of all the tiles, which become unused.
void pn_tiles_clear(pn_tiles *tiles);

void *pn_tiles_add(pn_tiles *tiles, int column, int row);

// NULL if the tile is unused, or outside the grid.
static inline void *pn_tiles_find(const pn_tiles *tiles, int column, int row)
{
    if ((unsigned)column >= (unsigned)tiles->columns || (unsigned)row >= (unsigned)tiles->rows)
        return NULL;
    return tiles->directory[(size_t)row * tiles->columns + column];
}

// Returns the tile, zeroed on first use. It must lie inside the grid.
static inline void *pn_tiles_use(pn_tiles *tiles, int column, int row)
{
    void *tile = tiles->directory[(size_t)row * tiles->columns + column];
    return tile ? tile : pn_tiles_add(tiles, column, row);
}

#endif
