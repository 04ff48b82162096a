// Whole files, read within a limit on their size.
#ifndef PN_BASE_FILE_H
#define PN_BASE_FILE_H

#include "base/error.h"

#include <stdio.h>

#define PN_MIB ((size_t)1 << 20)

// free(file.data) ends it.
typedef struct pn_file {
    char *data; // a zero byte follows the last
    size_t size;
} pn_file;

// Reads a file or a pipe of at most `limit` bytes. On failure *file is empty.
bool pn_file_read(pn_file *file, const char *path, size_t limit, pn_error *error);

// A stream that writes into *file, which must stay in its place until the stream is closed. Both
// fail only if memory ran out; closing NULL fails too, and a failure leaves *file empty.
FILE *pn_file_open_memory(pn_file *file);
bool pn_file_close_memory(pn_file *file, FILE *stream, pn_error *error);

#endif
