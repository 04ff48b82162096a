// The 64-bit FNV-1a hash (Fowler, Noll and Vo). Stored ids depend on these exact functions.
#ifndef PN_CLI_BATCH_HASH_H
#define PN_CLI_BATCH_HASH_H

#include <stdint.h>
#include <string.h>

static inline uint64_t pn_hash_byte(uint64_t hash, unsigned char byte)
{
    return (hash ^ byte) * UINT64_C(0x100000001b3);
}

static inline uint64_t pn_hash_number(uint64_t hash, uint64_t number)
{
    for (int shift = 0; shift < 64; shift += 8)
        hash = pn_hash_byte(hash, (unsigned char)(number >> shift));
    return hash;
}

static inline uint64_t pn_hash_bytes(uint64_t hash, const char *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        hash = pn_hash_byte(hash, (unsigned char)bytes[i]);
    return pn_hash_number(hash, size);
}

static inline uint64_t pn_hash_text(uint64_t hash, const char *text)
{
    return pn_hash_bytes(hash, text, strlen(text));
}

#endif
