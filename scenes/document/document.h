// A YAML or XML file as a tree. Each node records its position in the source.
#ifndef PN_SCENES_DOCUMENT_DOCUMENT_H
#define PN_SCENES_DOCUMENT_DOCUMENT_H

#include "base/arena.h"
#include "base/error.h"

#include <stdint.h>

enum {
    PN_MAX_NESTING = 32,
    PN_MAX_NODES = 4000000,      // copies made for aliases count too
    PN_MAX_SCALAR = 4096,        // bytes; enough for the longest file path
    PN_MAX_LINE = (1 << 29) - 1, // more than any file that is read can have
};

typedef enum pn_node_kind {
    PN_NOTHING, // a key with no value, ~ or null
    PN_SCALAR,
    PN_LIST,
    PN_MAPPING,
} pn_node_kind;

// The members are packed into 48 bytes, since a document may have millions of nodes.
typedef struct pn_node {
    unsigned kind : 2;     // a pn_node_kind
    unsigned has_room : 1; // the array of children has room up to the next power of two
    unsigned line : 29;    // from 1; 0 in a setting
    struct __attribute__((packed, aligned(4))) {
        uint32_t count;
        struct pn_node **items;
    } children;
    const char *text; // of a scalar
    const char *key;  // its key, if its parent is a mapping
    const struct pn_node *parent;
    const char *source; // a file's path, or a setting
} pn_node;

// How a node is written in a YAML text. All 0 inside the copy made for an alias.
typedef struct pn_text_span {
    uint32_t start, end; // in bytes
    uint32_t head, tail; // the start of its first key or item, and the end of its last value
    bool is_alias;
    bool is_flow; // written between brackets or braces
} pn_text_span;

// Initialize to zero, apart from `has_spans`.
typedef struct pn_document {
    pn_node *root;
    bool has_spans; // they are needed only to edit the text
    size_t node_count;
    pn_arena memory;
} pn_document;

void pn_document_free(pn_document *document);

// The value under the key. NULL if it is missing or empty, or if the node is not a mapping.
pn_node *pn_node_find(const pn_node *mapping, const char *key);

// Like pn_node_find, but also returns an empty value.
pn_node *pn_node_child(const pn_node *mapping, const char *key);

// Whether a mapping's own keys rule out one that it would inherit.
typedef bool pn_exclusion_fn(const pn_node *own, const pn_node *inherited);

// Gives a mapping the keys of `defaults` that it lacks, at every depth. `defaults` and
// `is_excluded` may be NULL. False if memory ran out.
bool pn_node_inherit(pn_document *document, pn_node *mapping, const pn_node *defaults,
                     pn_exclusion_fn *is_excluded);

// Writes "FILE:LINE: dotted.key: cause" and returns false.
bool pn_fail_node(pn_error *error, const pn_node *node, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// Only for a node of a document that has spans.
pn_text_span *pn_node_span(const pn_node *node);

// The document owns what these return, which is NULL if memory ran out. `line` is 0 for none.
pn_node *pn_document_add_node(pn_document *document, pn_node_kind kind, const char *source,
                              size_t line);
char *pn_document_add_text(pn_document *document, const char *text, size_t length);

void pn_node_remove_child(pn_node *parent, size_t index);

// All of the following return false if memory ran out.

// The first becomes the child's parent. The second shares a child that keeps its own.
bool pn_node_add_child(pn_document *document, pn_node *parent, pn_node *child, const char *key);
bool pn_node_share_child(pn_document *document, pn_node *parent, pn_node *child);

// A parser collects a node's children in a buffer, and stores them once their number is known. The
// buffer is then empty, and can be used again. Release it with free(buffer.items).
typedef PN_ARRAY(pn_node *) pn_node_buffer;
bool pn_node_collect_child(pn_node_buffer *buffer, pn_node *parent, pn_node *child,
                           const char *key);
bool pn_node_store_children(pn_document *document, pn_node_buffer *buffer, pn_node *parent);

#endif
