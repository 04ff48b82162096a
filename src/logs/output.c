#include "src/logs/output.h"

#include "base/file.h"

#include <errno.h>
#include <ftw.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const size_t LARGEST_COPY = 4000 * PN_MIB;

bool pn_fail_write(pn_error *error, const char *name)
{
    int cause = errno;
    pn_fail(error, "%s: cannot write: %s", name, strerror(cause));
    errno = cause;
    return false;
}

bool pn_format_path(char *path, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(path, PATH_MAX, format, arguments);
    va_end(arguments);
    if (length >= 0 && length < PATH_MAX)
        return true;
    path[0] = '\0';
    errno = ENAMETOOLONG;
    return false;
}

bool pn_same_file(const char *a, const char *b)
{
    struct stat first;
    struct stat second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

// A terminal or another device may be both read and written.
bool pn_check_not_input(const char *output, const char *input, pn_error *error)
{
    if (!pn_same_file(output, input) || !pn_is_regular_file(output))
        return true;
    bool is_alias = strcmp(output, input) != 0;
    return pn_fail(error,
                   "%s: will not be overwritten, since it is read as an input%s%s; choose another "
                   "output",
                   output, is_alias ? " under the name " : "", is_alias ? input : "");
}

bool pn_check_not_inputs(const char *output, const pn_paths *inputs, pn_error *error)
{
    for (size_t i = 0; i < inputs->count; i++)
        if (!pn_check_not_input(output, inputs->items[i], error))
            return false;
    return true;
}

bool pn_stream_flush(FILE *stream, const char *name, pn_error *error)
{
    // A stream records that a write failed, but not why. Writing one more byte sets errno again.
    if (ferror(stream))
        fputc('\n', stream);
    if (fflush(stream) != 0)
        return pn_fail_write(error, name);
    errno = EIO;
    return !ferror(stream) || pn_fail_write(error, name);
}

bool pn_stream_close(FILE *stream, const char *name, pn_error *error)
{
    bool flushed = pn_stream_flush(stream, name, error);
    bool closed = fclose(stream) == 0;
    return flushed && (closed || pn_fail_write(error, name));
}

// The temporary file is in the target's folder, because a rename cannot cross file systems.
static FILE *open_temporary(pn_output *output)
{
    const char *slash = strrchr(output->target, '/');
    int folder_length = slash ? (int)(slash + 1 - output->target) : 0;
    for (unsigned attempt = 0;; attempt++) {
        if (!pn_format_path(output->temporary, "%.*s.pronav-unfinished-%ld-%u", folder_length,
                            output->target, (long)getpid(), attempt))
            return NULL;
        FILE *stream = fopen(output->temporary, "wbx");
        if (stream || errno != EEXIST)
            return stream;
    }
}

static FILE *open_stream(pn_output *output)
{
    struct stat old;
    if (stat(output->name, &old) != 0)
        return errno == ENOENT && pn_format_path(output->target, "%s", output->name)
                   ? open_temporary(output)
                   : NULL;
    if (!S_ISREG(old.st_mode))
        return fopen(output->name, "wb");
    if (access(output->name, W_OK) != 0 || !realpath(output->name, output->target))
        return NULL;
    FILE *stream = open_temporary(output);
    if (stream)
        fchmod(fileno(stream), old.st_mode & 0777);
    return stream;
}

bool pn_output_open(pn_output *output, const char *path, pn_error *error)
{
    *output = (pn_output){0};
    if (pn_format_path(output->name, "%s", path))
        output->stream = open_stream(output);
    return output->stream || pn_fail_write(error, path);
}

bool pn_output_commit(pn_output *output, pn_error *error)
{
    bool complete = pn_stream_close(output->stream, output->name, error);
    output->stream = NULL;
    if (!output->temporary[0])
        return complete;
    if (complete && rename(output->temporary, output->target) == 0)
        return true;
    if (complete)
        pn_fail_write(error, output->name);
    unlink(output->temporary);
    return false;
}

void pn_output_discard(pn_output *output)
{
    if (!output->stream)
        return;
    fclose(output->stream);
    output->stream = NULL;
    if (output->temporary[0])
        unlink(output->temporary);
}

bool pn_copy_file(const char *source, const char *target, pn_error *error)
{
    pn_file file;
    pn_output output;
    bool opened =
        pn_file_read(&file, source, LARGEST_COPY, error) && pn_output_open(&output, target, error);
    if (opened)
        fwrite(file.data, 1, file.size, output.stream);
    free(file.data);
    return opened && pn_output_commit(&output, error);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

void pn_remove_tree(const char *path)
{
    nftw(path, remove_entry, 2, FTW_DEPTH | FTW_PHYS);
}
