#include "src/logs/checksum.h"

#include "src/logs/output.h"

#include <string.h>

// Stored manifests and the ids of batch rows depend on this exact hash.
static uint64_t mix(uint64_t sum, uint64_t word)
{
    sum = (sum ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return sum ^ sum >> 32;
}

bool pn_checksum_file(const char *path, uint64_t *sum)
{
    FILE *stream = pn_is_regular_file(path) ? fopen(path, "rb") : NULL;
    if (!stream)
        return false;
    uint64_t words[4096];
    size_t size = sizeof words;
    for (*sum = 0; size == sizeof words; *sum = mix(*sum, size)) {
        memset(words, 0, sizeof words);
        size = fread(words, 1, sizeof words, stream);
        for (size_t i = 0; i * sizeof *words < size; i++)
            *sum = mix(*sum, words[i]);
    }
    bool read = !ferror(stream);
    fclose(stream);
    return read;
}
