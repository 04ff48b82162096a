// From Expat's events to a document's nodes.
#ifndef PN_SCENES_DOCUMENT_XML_TREE_H
#define PN_SCENES_DOCUMENT_XML_TREE_H

#include "scenes/document/document.h"

// The root's one child is the outermost element. An element is a mapping, under its tag, whose keys
// may repeat; its text has no blanks at its ends; an attribute is a scalar under "@" and its name.
// The text is changed in place. Free the document either way.
bool pn_xml_tree(pn_document *document, char *text, const char *path, pn_error *error);

#endif
