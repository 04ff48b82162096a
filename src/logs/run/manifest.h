// The hidden list, in a run's folder, of the files that the run wrote. A name alone would not tell
// our map.yaml from the user's, so each comes with a checksum.
#ifndef PN_LOGS_RUN_MANIFEST_H
#define PN_LOGS_RUN_MANIFEST_H

#include "base/array.h"
#include "pronav/pronav.h"

#define PN_MANIFEST_NAME ".pronav-files"

typedef struct pn_file_name {
    char text[256];
} pn_file_name;

// Starts zeroed; free(names.items) ends it.
typedef PN_ARRAY(pn_file_name) pn_file_names;

// Enters all the folder's files in a new ledger, and adds their names, the ledger's own first.
// False, with errno set, if it fails.
bool pn_manifest_write(const char *folder, pn_file_names *names);

// Adds the name of the folder's ledger, if it has one, and of each file that is still as entered.
// False if memory ran out.
bool pn_manifest_read(const char *folder, pn_file_names *names);

#endif
