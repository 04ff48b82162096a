#include "src/cli/batch/result_writer.h"

#include "base/error.h"
#include "base/path.h"
#include "src/logs/output.h"

#include <errno.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

// `-o *.yaml` is an easy slip, and must not cost a scenario.
static bool may_replace(const char *path, pn_error *error)
{
    FILE *old = fopen(path, "r+b");
    if (!old)
        return errno == ENOENT || pn_fail_write(error, path);
    char start[sizeof PN_FIRST_COLUMNS] = "";
    bool empty = fread(start, 1, sizeof start - 1, old) == 0;
    fclose(old);
    return empty || strcmp(start, PN_FIRST_COLUMNS) == 0 || pn_path_has_extension(path, ".csv") ||
           pn_fail(error, "%s: will not be overwritten, since it is no CSV file", path);
}

static bool lock_partial(pn_result_writer *outlet, pn_error *error)
{
    FILE *stream = NULL;
    if (pn_format_path(outlet->name, "%s.partial", outlet->path))
        stream = fopen(outlet->name, "ab");
    if (!stream)
        return pn_fail_write(error, outlet->path);

    // Not every cluster's file system has locks: only a lock that is taken stops us.
    if (flock(fileno(stream), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
        fclose(stream);
        return pn_fail(error, "%s: another batch is writing it", outlet->path);
    }
    outlet->stream = stream;
    return true;
}

static bool holds_bytes(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && status.st_size > 0;
}

static bool open_file(pn_result_writer *outlet, pn_batch_table *table, bool resume, pn_error *error)
{
    if (!may_replace(outlet->path, error) || !lock_partial(outlet, error))
        return false;
    size_t kept = 0;
    if (holds_bytes(outlet->name)) {
        if (!resume)
            return pn_fail(error,
                           "%s: holds the rows of an unfinished batch; go on from them with "
                           "--resume, or remove the file",
                           outlet->name);
        if (!pn_batch_table_adopt(table, outlet->name, PN_NO_ERROR_ROWS, &kept, error))
            return false;
        if (ftruncate(fileno(outlet->stream), (off_t)kept) != 0)
            return pn_fail_write(error, outlet->name);
    }
    if (kept > 0)
        return true;
    if (resume && holds_bytes(outlet->path) &&
        !pn_batch_table_adopt(table, outlet->path, PN_NO_ERROR_ROWS, NULL, error))
        return false;
    outlet->owes_header = true;
    return true;
}

bool pn_result_writer_open(pn_result_writer *outlet, pn_batch_table *table, const char *path,
                           bool resume, pn_error *error)
{
    *outlet = (pn_result_writer){.table = table};
    struct stat status;
    bool standard = !path || strcmp(path, "-") == 0 || pn_same_file(path, "/dev/stdout");
    if (!standard && (stat(path, &status) != 0 || S_ISREG(status.st_mode))) {
        outlet->path = path;
        return open_file(outlet, table, resume, error);
    }
    if (resume)
        return pn_fail(error, "--resume needs the file that -o names");
    pn_format_path(outlet->name, "%s", standard ? "standard output" : path);
    outlet->stream = standard ? stdout : fopen(path, "wb");
    if (!outlet->stream)
        return pn_fail_write(error, path);
    fputs(table->header, outlet->stream);
    return true;
}

static void print_up_to(pn_result_writer *outlet, size_t end)
{
    pn_batch_table_print(outlet->table, outlet->stream, outlet->printed, end);
    outlet->printed = end;
}

static void print_all(const pn_batch_table *table, FILE *stream)
{
    fputs(table->header, stream);
    pn_batch_table_print(table, stream, 0, table->experiment->trials);
}

bool pn_result_writer_add(pn_result_writer *outlet, size_t index, pn_error *error)
{
    const pn_batch_table *table = outlet->table;
    if (!outlet->path) {
        size_t end = outlet->printed;
        while (end < table->experiment->trials && table->rows[end])
            end++;
        print_up_to(outlet, end);
    } else if (outlet->owes_header) {
        print_all(table, outlet->stream);
        outlet->owes_header = false;
    } else {
        fputs(table->rows[index], outlet->stream);
    }

    // Unlike pn_stream_flush, this adds no byte that could make a row cut short look whole.
    return (fflush(outlet->stream) == 0 && !ferror(outlet->stream)) ||
           pn_fail_write(error, outlet->name);
}

bool pn_result_writer_commit(pn_result_writer *outlet, pn_error *error)
{
    if (!outlet->path) {
        print_up_to(outlet, outlet->table->experiment->trials);
        return pn_stream_flush(outlet->stream, outlet->name, error);
    }
    pn_output output;
    if (!pn_output_open(&output, outlet->path, error))
        return false;
    print_all(outlet->table, output.stream);
    if (!pn_output_commit(&output, error))
        return false;
    unlink(outlet->name);
    fclose(outlet->stream);
    outlet->stream = NULL;
    return true;
}

void pn_result_writer_close(pn_result_writer *outlet)
{
    if (!outlet->stream)
        return;
    if (!outlet->path)
        print_up_to(outlet, outlet->table->experiment->trials);
    else if (!holds_bytes(outlet->name))
        unlink(outlet->name);
    (outlet->stream == stdout ? fflush : fclose)(outlet->stream);
}
