// Atomic file output: the data goes to a temporary file, which is renamed when it is complete.
#ifndef PN_LOGS_OUTPUT_H
#define PN_LOGS_OUTPUT_H

#include "base/path.h"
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

// Follows symbolic links, and also recognises hard links.
bool pn_same_file(const char *a, const char *b);

// Fail if the output is one of the files that the command reads, by any path or link. Create the
// output's folders first, because a path such as new/../map.png leads nowhere without them.
bool pn_check_not_input(const char *output, const char *input, pn_error *error);
bool pn_check_not_inputs(const char *output, const pn_paths *inputs, pn_error *error);

// Copies a file, as an atomic output.
bool pn_copy_file(const char *source, const char *target, pn_error *error);

// Removes a folder with all that it holds, as far as it can. It does not follow symbolic links.
void pn_remove_tree(const char *path);

#endif
