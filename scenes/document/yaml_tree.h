// Builds a document from YAML, using libyaml. The depth and the number of nodes are limited.
#ifndef PN_SCENES_DOCUMENT_YAML_TREE_H
#define PN_SCENES_DOCUMENT_YAML_TREE_H

#include "scenes/document/document.h"

// Aliases are copied and merge keys are applied, so the result is a plain tree. Free the document
// even if this fails.
bool pn_yaml_parse(pn_document *document, const char *text, const char *path, pn_error *error);

// Parses the text into new nodes of the document, and returns their root or NULL. `source` must
// live as long as the document.
pn_node *pn_yaml_tree(pn_document *document, const char *text, const char *source, bool has_lines,
                      pn_error *error);

#endif
