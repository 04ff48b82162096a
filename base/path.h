// The parts of file names.
#ifndef PN_BASE_PATH_H
#define PN_BASE_PATH_H

#include <stdbool.h>

// What follows the last slash, or Windows' backslash.
const char *pn_path_file_name(const char *path);

// In any case; the extension includes its dot.
bool pn_path_has_extension(const char *path, const char *extension);

bool pn_path_is_folder(const char *path);

// These return new strings for the caller to free, or NULL if memory ran out.

// The file's name without its folder and extension.
char *pn_path_stem(const char *path);

// The file that `name` means when it is written in the file at `path`.
char *pn_path_beside(const char *path, const char *name);

// Likewise; but if there is no such file, the name is tried with Windows' backslashes as slashes.
char *pn_path_find(const char *path, const char *name);

// The reverse: the name to write in the file at `path` for the file at `target`. It is relative
// unless the two have no folder in common. NULL too, with errno set, if either folder is missing.
char *pn_path_leading_to(const char *path, const char *target);

#endif
