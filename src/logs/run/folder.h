// A run's folder. Its files are written to a temporary folder and then moved into place together.
// They replace an earlier run's files, but never any other file, nor a file that the run reads.
#ifndef PN_LOGS_RUN_FOLDER_H
#define PN_LOGS_RUN_FOLDER_H

#include "src/logs/new_folders.h"
#include "src/logs/output.h"
#include "src/logs/run/manifest.h"

typedef struct pn_folder {
    char path[PATH_MAX];
    char temporary[PATH_MAX]; // a hidden folder inside it, for the new files
    int temporary_lock;
    pn_new_folders created;
    const pn_paths *inputs; // borrowed; NULL if there are none to protect
    pn_manifest manifest;   // until the commit, it lists only the files that stay in place
} pn_folder;

// Makes the folder if need be. Close it whether or not this succeeds.
bool pn_folder_open(pn_folder *folder, const char *path, pn_error *error);

// Whether files with these names may be written. `names` ends with NULL. The commit checks this
// too, but an early check avoids a long run whose results cannot be stored.
bool pn_folder_can_write(const pn_folder *folder, const char *const *names, pn_error *error);

// Call once the new copy of the scenario is written. Fails if the commit would change or remove one
// of these files. The commit checks this too.
bool pn_folder_protect(pn_folder *folder, const pn_paths *inputs, pn_error *error);

// For a scenario that was read from this folder, in place of a new copy. The earlier run's files
// whose names have the prefix stay as files of this run, and the manifest lists the other inputs.
bool pn_folder_keep(pn_folder *folder, const char *prefix, const pn_paths *inputs, pn_error *error);

// A new file in the temporary folder.
typedef struct pn_folder_file {
    FILE *stream;
    char name[PATH_MAX]; // where it will be, for messages
} pn_folder_file;

bool pn_folder_file_open(pn_folder_file *file, const pn_folder *folder, const char *name,
                         pn_error *error);
// False if any write to it failed. Does nothing to a file that is not open.
bool pn_folder_file_close(pn_folder_file *file, pn_error *error);

// Moves all new files into place. If it fails, the folder is unchanged.
bool pn_folder_commit(pn_folder *folder, pn_error *error);

// Removes the temporary folder, and any empty folders that were created for it.
void pn_folder_close(pn_folder *folder);

#endif
