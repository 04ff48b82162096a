#include "base/hash_set.h"

#include <stdlib.h>

enum {
    FIRST_CAPACITY = 2048
};

void pn_hash_set_free(pn_hash_set *set)
{
    free(set->slots);
    *set = (pn_hash_set){0};
}

// The slot holds the key, or is empty.
static uint64_t *slot_of(const pn_hash_set *set, uint64_t key)
{
    size_t mask = set->capacity - 1;
    size_t place = (key ^ key >> 29) * UINT64_C(0x9e3779b97f4a7c15) >> 32 & mask;
    while (set->slots[place] && set->slots[place] != key)
        place = (place + 1) & mask;
    return &set->slots[place];
}

bool pn_hash_set_has(const pn_hash_set *set, uint64_t key)
{
    return set->count > 0 && *slot_of(set, key) != 0;
}

static bool grow(pn_hash_set *set)
{
    size_t capacity = set->capacity > 0 ? 2 * set->capacity : FIRST_CAPACITY;
    pn_hash_set larger = {calloc(capacity, sizeof *set->slots), set->count, capacity};
    if (!larger.slots)
        return false;
    for (size_t i = 0; i < set->capacity; i++)
        if (set->slots[i])
            *slot_of(&larger, set->slots[i]) = set->slots[i];
    free(set->slots);
    *set = larger;
    return true;
}

bool pn_hash_set_add(pn_hash_set *set, uint64_t key)
{
    if (2 * set->count >= set->capacity && !grow(set))
        return false;
    uint64_t *slot = slot_of(set, key);
    set->count += *slot == 0;
    *slot = key;
    return true;
}
