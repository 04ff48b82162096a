// Makes one change to a YAML text, and keeps the rest exactly as it was written.
#ifndef PN_SCENES_DOCUMENT_REWRITE_H
#define PN_SCENES_DOCUMENT_REWRITE_H

#include "base/file.h"
#include "scenes/document/document.h"

typedef struct pn_rewrite {
    const char *text;
    pn_error *error;
    pn_document document; // updated to the tree that the new text must give
    bool is_json;         // so new keys need quotes
    pn_file result;
    FILE *stream;  // into the result
    size_t copied; // bytes of `text` that are already processed
} pn_rewrite;

// Call pn_rewrite_end even if this fails.
bool pn_rewrite_begin(pn_rewrite *self, const char *text, const char *path, pn_error *error);

// Returns the new text if the change was made and parsing it shows no other change, or else NULL.
char *pn_rewrite_end(pn_rewrite *self, bool changed);

// In these, `value` is YAML on one line.

// If the value has the same structure as the node, only the scalars that differ are replaced.
bool pn_rewrite_value(pn_rewrite *self, pn_node *node, const char *value);

// A key that is new goes after the key `after`, or else at the end.
bool pn_rewrite_key(pn_rewrite *self, pn_node *mapping, const char *key, const char *value,
                    const char *after);

// Adds a mapping of one pair, such as "a: 1", to the list under the key, which may be new.
bool pn_rewrite_append(pn_rewrite *self, pn_node *mapping, const char *key, const char *pair);

bool pn_rewrite_remove(pn_rewrite *self, pn_node *list, size_t index);

#endif
