#include "base/arena.h"

#include "base/huge_pages.h"

#include <stdlib.h>
#include <string.h>

// Bytes. Blocks double from the first size to the second, so a small arena stays small.
static const size_t FIRST_BLOCK = 4096, LARGEST_BLOCK = 16 << 20;

bool pn_arena_adopt(pn_arena *arena, void *block)
{
    if (block && PN_PUSH(arena->blocks, block))
        return true;
    free(block);
    return false;
}

static bool add_block(pn_arena *arena, size_t wanted)
{
    if (arena->block_size < LARGEST_BLOCK)
        arena->block_size = arena->block_size ? 2 * arena->block_size : FIRST_BLOCK;
    size_t size = wanted > arena->block_size ? wanted : arena->block_size;
    char *block = malloc(size);
    if (!pn_arena_adopt(arena, block))
        return false;
    pn_prefer_huge_pages(block, size);
    arena->room = block;
    arena->room_size = size;
    return true;
}

// Objects are taken from the start of the room and texts from its end, so texts need no padding.
void *pn_arena_object(pn_arena *arena, size_t size)
{
    size += -size % sizeof(void *);
    if (size > arena->room_size && !add_block(arena, size))
        return NULL;
    arena->room += size;
    arena->room_size -= size;
    return arena->room - size;
}

char *pn_arena_text(pn_arena *arena, const char *text, size_t length)
{
    if (length >= arena->room_size && !add_block(arena, length + 1))
        return NULL;
    arena->room_size -= length + 1;
    char *copy = memcpy(arena->room + arena->room_size, text, length);
    copy[length] = '\0';
    return copy;
}

void pn_arena_free(pn_arena *arena)
{
    for (size_t i = 0; i < arena->blocks.count; i++)
        free(arena->blocks.items[i]);
    free(arena->blocks.items);
    *arena = (pn_arena){0};
}
