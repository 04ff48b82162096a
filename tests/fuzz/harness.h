// What the fuzz targets share.
#ifndef PN_TESTS_FUZZ_HARNESS_H
#define PN_TESTS_FUZZ_HARNESS_H

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static inline void require(bool condition, const char *what)
{
    if (condition)
        return;
    fprintf(stderr, "broken: %s\n", what);
    abort();
}

static inline void write_input(const char *path, const char *bytes, size_t size)
{
    remove(path);
    FILE *stream = fopen(path, "wb");
    require(stream && fwrite(bytes, 1, size, stream) == size && fclose(stream) == 0, path);
}

#endif
