// Operations on file paths.
#ifndef PN_BASE_PATH_H
#define PN_BASE_PATH_H

#include "base/string_list.h"

// Paths in the order in which they were added, each once. Initialize to zero.
typedef pn_strings pn_paths;

// Adds a copy, unless the list has that path already. False if memory ran out.
bool pn_paths_add(pn_paths *paths, const char *path);
bool pn_paths_add_all(pn_paths *paths, const pn_paths *others);

// What follows the last slash, or Windows' backslash.
const char *pn_path_file_name(const char *path);

// Ignores letter case. The extension includes its dot.
bool pn_path_has_extension(const char *path, const char *extension);

bool pn_path_is_folder(const char *path);

// False for a pipe or a device. Follows symbolic links.
bool pn_is_regular_file(const char *path);

// These return new strings for the caller to free, or NULL if memory ran out.

// The file's name without its folder and extension.
char *pn_path_stem(const char *path);

// Resolves `name` relative to the folder of the file at `path`.
char *pn_path_beside(const char *path, const char *name);

// Like pn_path_beside. If there is no such file, backslashes in `name` are replaced by slashes.
char *pn_path_find(const char *path, const char *name);

// The inverse of pn_path_beside: the path of `target` from the folder of `path`. It is absolute if
// the two share no folder. Also returns NULL, with errno set, if either folder is missing.
char *pn_path_leading_to(const char *path, const char *target);

#endif
