#include "base/path.h"

#include "base/text.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool pn_paths_add(pn_paths *paths, const char *path)
{
    for (size_t i = 0; i < paths->count; i++)
        if (strcmp(paths->items[i], path) == 0)
            return true;
    return pn_strings_add(paths, path);
}

bool pn_paths_add_all(pn_paths *paths, const pn_paths *others)
{
    for (size_t i = 0; i < others->count; i++)
        if (!pn_paths_add(paths, others->items[i]))
            return false;
    return true;
}

const char *pn_path_file_name(const char *path)
{
    const char *name = path + strlen(path);
    while (name > path && name[-1] != '/' && name[-1] != '\\')
        name--;
    return name;
}

bool pn_path_has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, extension) == 0;
}

bool pn_path_is_folder(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool pn_is_regular_file(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

char *pn_path_stem(const char *path)
{
    const char *name = pn_path_file_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot > name ? strndup(name, (size_t)(dot - name)) : strdup(name);
}

char *pn_path_beside(const char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    int folder_length = slash && name[0] != '/' ? (int)(slash + 1 - path) : 0;
    return pn_text_format("%.*s%s", folder_length, path, name);
}

char *pn_path_find(const char *path, const char *name)
{
    char *stated = pn_path_beside(path, name);
    if (!stated || access(stated, F_OK) == 0)
        return stated;
    for (char *next = stated + strlen(stated) - strlen(name); (next = strchr(next, '\\'));)
        *next = '/';
    return stated;
}

// The absolute path of the file's folder, with symbolic links resolved and a final slash.
static char *real_folder(const char *path)
{
    char *folder = pn_path_beside(path, ".");
    char *real = folder ? realpath(folder, NULL) : NULL;
    char *with_slash = real ? pn_text_format("%s%s", real, real[1] ? "/" : "") : NULL;
    free(folder);
    free(real);
    return with_slash;
}

static char *relative_path(const char *from, const char *to, const char *name)
{
    size_t shared = 0;
    for (size_t i = 0; from[i] && from[i] == to[i]; i++)
        if (from[i] == '/')
            shared = i + 1;
    bool is_absolute = shared == 1 && from[1];
    pn_file result;
    FILE *stream = pn_file_open_memory(&result);
    for (const char *next = from + shared; stream && !is_absolute && *next; next++)
        if (*next == '/')
            fputs("../", stream);
    if (stream)
        fprintf(stream, "%s%s", is_absolute ? to : to + shared, name);
    pn_file_close_memory(&result, stream, NULL);
    return result.data;
}

char *pn_path_leading_to(const char *path, const char *target)
{
    const char *slash = strrchr(target, '/');
    char *from = real_folder(path);
    char *to = from ? real_folder(target) : NULL;
    char *name = to ? relative_path(from, to, slash ? slash + 1 : target) : NULL;
    free(from);
    free(to);
    return name;
}
