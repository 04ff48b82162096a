// Parses a world and the files that it includes. A file is parsed once, however often it is used.
#ifndef PN_SCENES_GAZEBO_INCLUDES_H
#define PN_SCENES_GAZEBO_INCLUDES_H

#include "base/file.h"
#include "scenes/gazebo/locator.h"
#include "scenes/gazebo/report.h"

// Initialize to zero, apart from the three pointers.
typedef struct pn_sdf_files {
    pn_sdf_locator *locator;
    pn_sdf_report *report;
    pn_paths *inputs;                  // receives the path of each file that is read
    PN_ARRAY(pn_document) documents;   // the world's is the first
    PN_ARRAY(struct pn_sdf_file) info; // for each document
} pn_sdf_files;

// Returns the world's outermost element, or NULL. It may free and empty `text`.
const pn_node *pn_sdf_files_load(pn_sdf_files *files, pn_file *text, const char *path,
                                 pn_error *error);
void pn_sdf_files_free(pn_sdf_files *files);

// The element itself; but for an <include>, the top element of the file that it names, such as a
// <model>, or NULL if that was not found.
const pn_node *pn_sdf_contents(const pn_node *element);

#endif
