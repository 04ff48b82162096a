// The manifest: a hidden list of the files that a run wrote into its folder. Each file has a
// checksum, because a name alone cannot tell the run's map.yaml from the user's.
#ifndef PN_LOGS_RUN_MANIFEST_H
#define PN_LOGS_RUN_MANIFEST_H

#include "base/array.h"
#include "pronav/pronav.h"

#define PN_MANIFEST_NAME ".pronav-files"

typedef struct pn_file_name {
    char text[256];
} pn_file_name;

// Starts zeroed. Release it with free(names.items).
typedef PN_ARRAY(pn_file_name) pn_file_names;

// Writes a manifest of all the folder's files. Appends the manifest's name to `names`, and then
// theirs. Returns false, with errno set, if it fails.
bool pn_manifest_write(const char *folder, pn_file_names *names);

// Appends the name of the folder's manifest, if it has one, and the name of each listed file whose
// checksum still matches. Returns false if memory ran out.
bool pn_manifest_read(const char *folder, pn_file_names *names);

#endif
