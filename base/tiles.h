// A plane of square tiles that take memory only once they are used.
#ifndef PN_BASE_TILES_H
#define PN_BASE_TILES_H

#include "base/array.h"

typedef struct pn_tiles {
    int columns, rows;
    size_t tile_size;
    void **directory;
    PN_ARRAY(void *) used;
    void *spare;    // stands in for a tile that could not be had
    bool exhausted; // memory ran out, and the contents can no longer be trusted
} pn_tiles;

bool pn_tiles_init(pn_tiles *tiles, int columns, int rows, size_t tile_size);
void pn_tiles_free(pn_tiles *tiles);
void *pn_tiles_add(pn_tiles *tiles, int column, int row);

// NULL if the tile is unused, or outside the plane.
static inline void *pn_tiles_find(const pn_tiles *tiles, int column, int row)
{
    if ((unsigned)column >= (unsigned)tiles->columns || (unsigned)row >= (unsigned)tiles->rows)
        return NULL;
    return tiles->directory[(size_t)row * tiles->columns + column];
}

// The tile, zeroed when first used. It must lie in the plane.
static inline void *pn_tiles_use(pn_tiles *tiles, int column, int row)
{
    void *tile = tiles->directory[(size_t)row * tiles->columns + column];
    return tile ? tile : pn_tiles_add(tiles, column, row);
}

#endif
