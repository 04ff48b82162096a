// Whole files, read within a limit on their size.
#ifndef PN_BASE_FILE_H
#define PN_BASE_FILE_H

#include "base/error.h"

#define PN_MIB ((size_t)1 << 20)

// free(file.data) ends it.
typedef struct pn_file {
    char *data; // a zero byte follows the last
    size_t size;
} pn_file;

// Reads a file or a pipe of at most `limit` bytes. On failure *file is empty.
bool pn_file_read(pn_file *file, const char *path, size_t limit, pn_error *error);

#endif
