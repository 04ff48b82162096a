// A set of 64-bit keys other than 0, by open addressing with Fibonacci hashing (Knuth, 1998).
#ifndef PN_BASE_HASH_SET_H
#define PN_BASE_HASH_SET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Starts zeroed.
typedef struct pn_hash_set {
    uint64_t *slots;
    size_t count, capacity; // the capacity is a power of two
} pn_hash_set;

// Leaves it empty, and ready for use.
void pn_hash_set_free(pn_hash_set *set);

bool pn_hash_set_has(const pn_hash_set *set, uint64_t key);

// False if memory ran out.
bool pn_hash_set_add(pn_hash_set *set, uint64_t key);

#endif
