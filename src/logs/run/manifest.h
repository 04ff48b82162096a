// The manifest: a hidden list of the files that a run wrote into its folder. Each file has a
// checksum, because a name alone cannot tell the run's map.yaml from the user's.
//
// Each line is "CHECKSUM NAME". A run that needed no copy of its scenario adds a line "input
// CHECKSUM PATH" for each file of the user's that takes the copy's place. These lines come last,
// because release 0.1.0 stops reading at the first of them.
#ifndef PN_LOGS_RUN_MANIFEST_H
#define PN_LOGS_RUN_MANIFEST_H

#include "base/path.h"

#include <stdint.h>

#define PN_MANIFEST_NAME ".pronav-files"

typedef struct pn_manifest_entry {
    char *name; // its path from the folder
    uint64_t checksum;
    bool is_input;
} pn_manifest_entry;

typedef struct pn_manifest {
    bool exists;
    PN_ARRAY(pn_manifest_entry) entries;
} pn_manifest;

// False if memory ran out. Free the manifest either way.
bool pn_manifest_read(pn_manifest *manifest, const char *folder);
void pn_manifest_free(pn_manifest *manifest);

// Adds an entry with a copy of the name. False if memory ran out.
bool pn_manifest_add(pn_manifest *manifest, pn_manifest_entry entry);

// These return false, with errno set, if they fail.

// Adds an entry for each of the folder's files, and its name to `names`.
bool pn_manifest_add_files(pn_manifest *manifest, const char *folder, pn_paths *names);

// Adds an input by its path from the folder. Leaves out a pipe, and a path with a line break.
bool pn_manifest_add_input(pn_manifest *manifest, const char *folder, const char *input);

// Sorts the entries, and writes them into the folder.
bool pn_manifest_write(pn_manifest *manifest, const char *folder);

// As pn_format_path.
bool pn_manifest_entry_path(char *path, const pn_manifest_entry *entry, const char *folder);

// Whether the file is there, with the content that the manifest lists.
bool pn_manifest_entry_matches(const pn_manifest_entry *entry, const char *folder);

#endif
