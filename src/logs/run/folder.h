// A run's folder. Its files are drafted out of sight and then take their places all together, over
// an earlier run's files but never over anything else.
#ifndef PN_LOGS_RUN_FOLDER_H
#define PN_LOGS_RUN_FOLDER_H

#include "src/logs/output.h"

typedef struct pn_folder {
    char path[PATH_MAX];
    char draft[PATH_MAX]; // a hidden folder inside it, for the new files
    int draft_lock;
    size_t made_from; // the length of the first part of the path that we had to make, or 0
} pn_folder;

// Makes the folder if need be. Close it whether or not this succeeds.
bool pn_folder_open(pn_folder *folder, const char *path, pn_error *error);

// Whether files of these names, in a list that ends with NULL, could take their places.
// The commit checks this too: asking first spares a long run that could not be kept.
bool pn_folder_has_room(const pn_folder *folder, const char *const *names, pn_error *error);

// A new file in the draft.
typedef struct pn_folder_file {
    FILE *stream;
    char name[PATH_MAX]; // where it will be, for messages
} pn_folder_file;

bool pn_folder_file_open(pn_folder_file *file, const pn_folder *folder, const char *name,
                         pn_error *error);
// False if any write to it failed. Does nothing to a file that is not open.
bool pn_folder_file_close(pn_folder_file *file, pn_error *error);

// Moves every file of the draft into place. If it fails, the folder is as it was.
bool pn_folder_commit(pn_folder *folder, pn_error *error);

// Removes the draft, and any folders that were made only for it.
void pn_folder_close(pn_folder *folder);

#endif
