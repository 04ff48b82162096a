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

// Writes a manifest of all the folder's files. Appends the manifest's name to `names`, and then
// theirs. `inputs` are listed by their paths from `final_folder`, to which the files will be moved.
// Returns false, with errno set, if it fails.
bool pn_manifest_write(const char *folder, const char *final_folder, const pn_paths *inputs,
                       pn_paths *names);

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

// As pn_format_path.
bool pn_manifest_entry_path(char *path, const pn_manifest_entry *entry, const char *folder);

// Whether the file is there, with the content that the manifest lists.
bool pn_manifest_entry_matches(const pn_manifest_entry *entry, const char *folder);

#endif
