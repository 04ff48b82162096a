// An arena allocator: many small objects share large blocks, and are freed together.
#ifndef PN_BASE_ARENA_H
#define PN_BASE_ARENA_H

#include "base/array.h"

// Initialize to zero.
typedef struct pn_arena {
    PN_ARRAY(void *) blocks;
    char *room; // the unused part of the current block
    size_t room_size, block_size;
} pn_arena;

// Both return NULL if memory ran out. An object is aligned for pointers, and is not initialized.
void *pn_arena_object(pn_arena *arena, size_t size);
char *pn_arena_text(pn_arena *arena, const char *text, size_t length);

// Takes ownership of a block from malloc. If memory ran out, it frees the block and returns false.
bool pn_arena_adopt(pn_arena *arena, void *block);

void pn_arena_free(pn_arena *arena);

#endif
