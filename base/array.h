// Dynamic arrays.
#ifndef PN_BASE_ARRAY_H
#define PN_BASE_ARRAY_H

#include <stdbool.h>
#include <stddef.h>

// Initialize to zero. Release with free(array.items).
#define PN_ARRAY(type)          \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }

// Both return false if memory ran out, and then leave the array unchanged.
#define PN_RESERVE(array, wanted)    \
    ((wanted) <= (array).capacity || \
     pn_array_grow(&(array).items, &(array).capacity, wanted, sizeof *(array).items))
#define PN_PUSH(array, ...) \
    (PN_RESERVE(array, (array).count + 1) && ((array).items[(array).count++] = (__VA_ARGS__), true))

bool pn_array_grow(void *items_address, size_t *capacity, size_t wanted, size_t item_size);

#endif
