#include "tests/support/scratch.h"

#include "base/array.h"

#include <dirent.h>
#include <ftw.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct kept_thing {
    void *thing;
    void (*release)(void *);
} kept_thing;

static PN_ARRAY(kept_thing) kept;
static char scratch_path[PATH_MAX];
static char former_path[PATH_MAX];

int enter_scratch(void **state)
{
    (void)state;
    const char *parent = getenv("TMPDIR");
    snprintf(scratch_path, sizeof scratch_path, "%s/pronav-test-XXXXXX", parent ? parent : "/tmp");
    return getcwd(former_path, sizeof former_path) && mkdtemp(scratch_path) ? chdir(scratch_path)
                                                                            : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

int leave_scratch(void **state)
{
    (void)state;
    for (; kept.count > 0; kept.count--)
        kept.items[kept.count - 1].release(kept.items[kept.count - 1].thing);
    if (chdir(former_path) != 0)
        return -1;
    return nftw(scratch_path, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

void *keep(void *thing, void (*release)(void *))
{
    if (!thing || !PN_PUSH(kept, (kept_thing){thing, release}))
        abort();
    return thing;
}

char *format_text(const char *format, ...)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stream, format, arguments);
    va_end(arguments);
    fclose(stream);
    return keep(text, free);
}

void write_text(const char *path, const char *text)
{
    write_bytes(path, text, strlen(text));
}

static FILE *open_file(const char *path, const char *mode)
{
    FILE *stream = fopen(path, mode);
    if (!stream)
        fail_msg("cannot open %s", path);
    return stream;
}

void write_bytes(const char *path, const void *bytes, size_t size)
{
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/'))
        mkdir(format_text("%.*s", (int)(slash - path), path), 0777);
    FILE *stream = open_file(path, "wb");
    assert_int_equal(fwrite(bytes, 1, size, stream), size);
    assert_int_equal(fclose(stream), 0);
}

char *read_text(const char *path)
{
    size_t size = 0;
    return read_bytes(path, &size);
}

char *read_bytes(const char *path, size_t *size)
{
    FILE *stream = open_file(path, "rb");
    struct stat status;
    assert_int_equal(stat(path, &status), 0);
    *size = (size_t)status.st_size;
    char *bytes = keep(calloc(*size + 1, 1), free);
    assert_int_equal(fread(bytes, 1, *size, stream), *size);
    fclose(stream);
    return bytes;
}

bool exists(const char *path)
{
    struct stat status;
    return lstat(path, &status) == 0;
}

bool same_bytes(const char *path, const char *other_path)
{
    size_t size = 0;
    size_t other_size = 0;
    const char *bytes = read_bytes(path, &size);
    const char *other_bytes = read_bytes(other_path, &other_size);
    return size == other_size && memcmp(bytes, other_bytes, size) == 0;
}

static int by_bytes(const struct dirent **a, const struct dirent **b)
{
    return strcmp((*a)->d_name, (*b)->d_name);
}

char *list_folder(const char *path)
{
    struct dirent **entries = NULL;
    int count = scandir(path, &entries, NULL, by_bytes);
    assert_true(count >= 0);
    char *list = format_text("%s", "");
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            list = format_text("%s%s%s", list, *list ? " " : "", name);
        free(entries[i]);
    }
    free(entries);
    return list;
}

static void restore_locale(void *unused)
{
    (void)unused;
    unsetenv("LC_ALL");
    setlocale(LC_ALL, "C");
}

void use_decimal_comma(void)
{
    setenv("LOCPATH", PRONAV_LOCALE_DIR, 1);
    if (!setlocale(LC_ALL, "comma"))
        skip();
    setenv("LC_ALL", "comma", 1);
    keep(scratch_path, restore_locale);
    assert_string_equal(format_text("%.1f", 1.5), "1,5");
}
