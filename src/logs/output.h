// Atomic file output: the data goes to a temporary file, which is renamed when it is complete.
#ifndef PN_LOGS_OUTPUT_H
#define PN_LOGS_OUTPUT_H

#include "pronav/pronav.h"

#include <limits.h>
#include <stdio.h>

typedef struct pn_output {
    FILE *stream;             // write errors are reported by the commit
    char name[PATH_MAX];      // as the user gave it
    char target[PATH_MAX];    // with symbolic links resolved
    char temporary[PATH_MAX]; // empty for a device or a pipe, which is written directly
} pn_output;

bool pn_output_open(pn_output *output, const char *path, pn_error *error);

// Both close the output. An existing file of that name is unchanged unless the commit succeeds.
bool pn_output_commit(pn_output *output, pn_error *error);
void pn_output_discard(pn_output *output);

// False, with the cause, if any write to the stream has failed. `name` is for the message.
bool pn_stream_flush(FILE *stream, const char *name, pn_error *error);
bool pn_stream_close(FILE *stream, const char *name, pn_error *error);

// Writes "NAME: cannot write: " and what errno says, and returns false. errno is kept.
bool pn_fail_write(pn_error *error, const char *name);

// Formats a path into PATH_MAX bytes. False, with errno set, if it is too long.
bool pn_format_path(char *path, const char *format, ...) __attribute__((format(printf, 2, 3)));

// Whether both paths lead to one existing file, as when an output is named after an input.
bool pn_same_file(const char *a, const char *b);

#endif
