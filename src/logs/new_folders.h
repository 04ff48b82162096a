// The folders that were created for an output. They are removed again if it is not written.
#ifndef PN_LOGS_NEW_FOLDERS_H
#define PN_LOGS_NEW_FOLDERS_H

#include "base/string_list.h"
#include "pronav/pronav.h"

// Starts zeroed.
typedef pn_strings pn_new_folders;

// The first creates the folder at `path`, and the second the folder that is to hold the file at
// `path`. Both also create any missing folder on the way.
bool pn_make_folder(pn_new_folders *made, const char *path, pn_error *error);
bool pn_make_folder_for(pn_new_folders *made, const char *path, pn_error *error);

// Removes those that are still empty, and frees the list.
void pn_new_folders_close(pn_new_folders *made);

#endif
