#include "base/file.h"

#include "base/huge_pages.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// The first buffer size, in bytes, for a stream of unknown size.
static const size_t CHUNK = 65536;

static bool fail_reading(pn_error *error, const char *path, int code)
{
    char cause[128] = "unknown cause";
    (void)strerror_r(code, cause, sizeof cause);
    return pn_fail(error, "%s: cannot read it: %s", path, cause);
}

static bool fail_size(pn_error *error, const char *path, size_t limit)
{
    return pn_fail(error, "%s: the file is larger than the limit of %zu MiB", path, limit / PN_MIB);
}

static bool read_stream(pn_file *file, FILE *stream, const char *path, size_t limit,
                        pn_error *error)
{
    struct stat status;
    if (fstat(fileno(stream), &status) != 0)
        return fail_reading(error, path, errno);
    size_t known_size = S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
    if (known_size > limit)
        return fail_size(error, path, limit);

    // One extra byte of capacity detects the end of the file, and then holds the terminating zero.
    for (size_t capacity = known_size ? known_size + 1 : CHUNK;;
         capacity = capacity > limit / 2 ? limit + 1 : 2 * capacity) {
        char *grown = realloc(file->data, capacity);
        if (!grown)
            return pn_fail_memory(error);
        file->data = grown;
        pn_prefer_huge_pages(grown, known_size);
        file->size += fread(file->data + file->size, 1, capacity - file->size, stream);
        if (ferror(stream))
            return fail_reading(error, path, errno);
        if (file->size > limit)
            return fail_size(error, path, limit);
        if (file->size < capacity)
            break;
    }
    file->data[file->size] = '\0';
    return true;
}

bool pn_file_read(pn_file *file, const char *path, size_t limit, pn_error *error)
{
    *file = (pn_file){0};
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return fail_reading(error, path, errno);
    bool read = read_stream(file, stream, path, limit, error);
    (void)fclose(stream);
    if (!read) {
        free(file->data);
        *file = (pn_file){0};
    }
    return read;
}

FILE *pn_file_open_memory(pn_file *file)
{
    *file = (pn_file){0};
    return open_memstream(&file->data, &file->size);
}

bool pn_file_close_memory(pn_file *file, FILE *stream, pn_error *error)
{
    bool is_complete = stream && !ferror(stream);
    if (stream && fclose(stream) == 0 && is_complete && file->data)
        return true;
    free(file->data);
    *file = (pn_file){0};
    return pn_fail_memory(error);
}
