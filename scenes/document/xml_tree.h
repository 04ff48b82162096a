// Builds a document from XML, using Expat.
#ifndef PN_SCENES_DOCUMENT_XML_TREE_H
#define PN_SCENES_DOCUMENT_XML_TREE_H

#include "scenes/document/document.h"

// The root's only child is the outermost element. Each element is a mapping whose key is its tag,
// and keys may repeat. Its text is trimmed. An attribute is a scalar with the key "@NAME". `text`
// is modified. Free the document even if this fails.
bool pn_xml_tree(pn_document *document, char *text, const char *path, pn_error *error);

// Replaces comments and declarations by spaces, and keeps their line breaks.
void pn_xml_blank_comments(char *text);

#endif
