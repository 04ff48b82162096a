// Whole files, read within a limit on their size.
#ifndef PN_BASE_FILE_H
#define PN_BASE_FILE_H

#include "base/error.h"

#include <stdio.h>

#define PN_MIB ((size_t)1 << 20)

// Release with free(file.data).
typedef struct pn_file {
    char *data; // zero-terminated
    size_t size;
} pn_file;

// Reads a file or a pipe of at most `limit` bytes. On failure *file is empty.
bool pn_file_read(pn_file *file, const char *path, size_t limit, pn_error *error);

// Opens and closes a stream that writes into *file, which must not move in between. Both fail only
// if memory ran out. Closing a NULL stream fails too, and a failure leaves *file empty.
FILE *pn_file_open_memory(pn_file *file);
bool pn_file_close_memory(pn_file *file, FILE *stream, pn_error *error);

#endif
