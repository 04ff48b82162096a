#include "src/cli/batch/result_writer.h"

#include "base/error.h"
#include "base/path.h"
#include "src/cli/interrupt.h"
#include "src/logs/checksum.h"
#include "src/logs/output.h"

#include <errno.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

// `-o *.yaml` is an easy mistake, and must not overwrite a scenario.
static bool may_replace(const char *path, pn_error *error)
{
    FILE *old = fopen(path, "r+b");
    if (!old)
        return errno == ENOENT || pn_fail_write(error, path);
    char start[sizeof PN_FIRST_COLUMNS] = "";
    bool empty = fread(start, 1, sizeof start - 1, old) == 0;
    fclose(old);
    return empty || strcmp(start, PN_FIRST_COLUMNS) == 0 || pn_path_has_extension(path, ".csv") ||
           pn_fail(error, "%s: will not be overwritten, since it is not a CSV file", path);
}

static bool lock_partial(pn_result_writer *writer, pn_error *error)
{
    FILE *stream = NULL;
    if (pn_format_path(writer->name, "%s" PN_PARTIAL_SUFFIX, writer->path))
        stream = fopen(writer->name, "abe");
    if (!stream)
        return pn_fail_write(error, writer->path);

    // Some cluster file systems have no locks, so only a lock held by another process is an error.
    if (flock(fileno(stream), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        fclose(stream);
        return pn_fail(error, "%s: another batch is writing it", writer->path);
    }
    writer->stream = stream;
    return true;
}

static bool is_nonempty(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && status.st_size > 0;
}

// The name of an existing copy of the file, or else an unused one. Returns whether it exists.
static bool name_backup(char *backup, const char *path)
{
    uint64_t wanted = 0;
    uint64_t found = 0;
    struct stat status;
    pn_checksum_file(path, &wanted);
    pn_format_path(backup, "%s.old", path);
    for (int number = 2; lstat(backup, &status) == 0; number++) {
        if (!pn_same_file(backup, path) && pn_checksum_file(backup, &found) && found == wanted)
            return true;
        pn_format_path(backup, "%s.old-%d", path, number);
    }
    return false;
}

// Legacy rows cannot be shown to be up to date, so they are run again. A copy of their file is
// kept.
static bool load_earlier(pn_batch_table *table, const char *path, size_t *complete_size,
                         pn_error *error)
{
    if (!pn_batch_table_load(table, path, PN_FINAL_ROWS, complete_size, error))
        return false;
    if (table->legacy_rows == 0)
        return true;
    char backup[PATH_MAX];
    if (!name_backup(backup, path) && !pn_copy_file(path, backup, error))
        return false;
    pn_error warning;
    pn_fail(&warning,
            "%s: %zu of its rows have ids of the first release, which do not cover the map; they "
            "are run again, and %s keeps the old rows",
            path, table->legacy_rows, backup);
    pn_warn(warning.message);
    table->legacy_rows = 0;
    if (complete_size)
        *complete_size = 0;
    return true;
}

static bool open_file(pn_result_writer *writer, pn_batch_table *table, bool resume, pn_error *error)
{
    if (!may_replace(writer->path, error) || !lock_partial(writer, error))
        return false;
    size_t kept = 0;
    if (is_nonempty(writer->name)) {
        if (!resume)
            return pn_fail(error,
                           "%s: holds the rows of an unfinished batch; continue it with "
                           "--resume, or remove the file",
                           writer->name);
        if (!load_earlier(table, writer->name, &kept, error))
            return false;
        if (ftruncate(fileno(writer->stream), (off_t)kept) != 0)
            return pn_fail_write(error, writer->name);
    }
    if (kept > 0)
        return true;
    if (resume && is_nonempty(writer->path) && !load_earlier(table, writer->path, NULL, error))
        return false;
    writer->needs_header = true;
    return true;
}

// pn_stream_flush would not do: it may add a line break, which makes a truncated row look complete.
static bool flush_rows(pn_result_writer *writer, pn_error *error)
{
    if (fflush(writer->stream) == 0 && !ferror(writer->stream))
        return true;
    if (errno != EPIPE || !writer->outlives_reader)
        return pn_fail_write(error, writer->name) || pn_interrupt_if_pipe_closed();
    clearerr(writer->stream);
    return true;
}

bool pn_result_writer_open(pn_result_writer *writer, pn_batch_table *table, const char *path,
                           bool resume, pn_error *error)
{
    writer->table = table;
    struct stat status;
    bool standard = !path || strcmp(path, "-") == 0 || pn_same_file(path, "/dev/stdout");
    if (!standard && (stat(path, &status) != 0 || S_ISREG(status.st_mode))) {
        writer->path = path;
        return open_file(writer, table, resume, error);
    }
    if (resume)
        return pn_fail(error, "--resume needs the file that -o names");
    pn_format_path(writer->name, "%s", standard ? "standard output" : path);
    writer->stream = standard ? stdout : fopen(path, "wb");
    if (!writer->stream)
        return pn_fail_write(error, path);
    fputs(table->header, writer->stream);
    // A subprocess would inherit a buffered header, and print it again.
    return flush_rows(writer, error);
}

static void print_up_to(pn_result_writer *writer, size_t end)
{
    pn_batch_table_print(writer->table, writer->stream, writer->printed, end);
    writer->printed = end;
}

static void print_all(const pn_batch_table *table, FILE *stream)
{
    fputs(table->header, stream);
    pn_batch_table_print(table, stream, 0, table->experiment->trials);
}

bool pn_result_writer_add(pn_result_writer *writer, size_t index, pn_error *error)
{
    const pn_batch_table *table = writer->table;
    if (!writer->path) {
        size_t end = writer->printed;
        while (end < table->experiment->trials && table->rows[end])
            end++;
        print_up_to(writer, end);
    } else if (writer->needs_header) {
        print_all(table, writer->stream);
        writer->needs_header = false;
    } else {
        fputs(table->rows[index], writer->stream);
    }
    return flush_rows(writer, error);
}

bool pn_result_writer_commit(pn_result_writer *writer, pn_error *error)
{
    if (!writer->path) {
        print_up_to(writer, writer->table->experiment->trials);
        return flush_rows(writer, error);
    }
    pn_output output;
    if (!pn_output_open(&output, writer->path, error))
        return false;
    print_all(writer->table, output.stream);
    if (!pn_output_commit(&output, error))
        return false;
    unlink(writer->name);
    fclose(writer->stream);
    writer->stream = NULL;
    return true;
}

void pn_result_writer_close(pn_result_writer *writer)
{
    if (!writer->stream)
        return;
    if (!writer->path)
        print_up_to(writer, writer->table->experiment->trials);
    else if (!is_nonempty(writer->name))
        unlink(writer->name);
    (writer->stream == stdout ? fflush : fclose)(writer->stream);
}
