#include "src/logs/new_folders.h"

#include "base/error.h"
#include "src/logs/output.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Creates the folders that the first `length` bytes of the path name.
static bool make_folders(pn_new_folders *made, const char *path, size_t length, pn_error *error)
{
    for (size_t end = 0; end < length;) {
        end += 1 + strcspn(path + end + 1, "/");
        char *folder = PN_RESERVE(*made, made->count + 1) ? strndup(path, end) : NULL;
        if (!folder)
            return pn_fail_memory(error);
        if (mkdir(folder, 0777) == 0) {
            made->items[made->count++] = folder;
            continue;
        }
        int cause = errno;
        bool exists = access(folder, F_OK) == 0;
        free(folder);
        errno = cause;
        if (!exists)
            return pn_fail_write(error, path);
    }
    return true;
}

bool pn_make_folder(pn_new_folders *made, const char *path, pn_error *error)
{
    return make_folders(made, path, strlen(path), error);
}

bool pn_make_folder_for(pn_new_folders *made, const char *path, pn_error *error)
{
    const char *slash = strrchr(path, '/');
    return !slash || make_folders(made, path, (size_t)(slash - path), error);
}

void pn_new_folders_close(pn_new_folders *made)
{
    for (size_t i = made->count; i-- > 0;)
        rmdir(made->items[i]); // which fails unless it is empty
    pn_strings_free(made);
}
