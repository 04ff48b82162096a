// From libyaml's events to a document's nodes, within limits on their depth and number.
#ifndef PN_SCENES_DOCUMENT_YAML_TREE_H
#define PN_SCENES_DOCUMENT_YAML_TREE_H

#include "scenes/document/document.h"

// Aliases are copied and merge keys applied, so the result is a plain tree. Free it either way.
bool pn_yaml_parse(pn_document *document, const char *text, const char *path, pn_error *error);

// The root of the text's one document, or NULL. `source` must live as long as the document.
pn_node *pn_yaml_tree(pn_document *document, const char *text, const char *source, bool has_lines,
                      pn_error *error);

#endif
