// A setting overrides one value of a document, as the option --set does.
#ifndef PN_SCENES_DOCUMENT_SETTING_H
#define PN_SCENES_DOCUMENT_SETTING_H

#include "scenes/document/document.h"

// Applies "dotted.key=value". The value is YAML, and an item of a list goes by its place from 0
// or by its `name`. A + in the path adds an item to a list.
bool pn_setting_apply(pn_document *document, const char *setting, pn_error *error);

#endif
