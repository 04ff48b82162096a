// Reads a document's values, using tables that describe the keys of each section.
#ifndef PN_SCENES_DOCUMENT_KEYS_H
#define PN_SCENES_DOCUMENT_KEYS_H

#include "base/vec.h"
#include "scenes/document/document.h"

// Metres. Large enough for any map projection, while a double still resolves micrometres.
#define PN_MAX_COORDINATE 1e8

typedef enum pn_key_kind {
    PN_KEY_CUSTOM,  // read by the section's own code
    PN_KEY_GROUP,   // the same, for a section or a list, which may be empty
    PN_KEY_REAL,    // into a double
    PN_KEY_DEGREES, // into a double, as radians
    PN_KEY_WHOLE,   // into an int
    PN_KEY_FLAG,    // into a bool
    PN_KEY_CHOICE,  // into an enum, as its index in `choices`
} pn_key_kind;

// A table of these ends with one that has no name.
typedef struct pn_key {
    const char *name;
    pn_key_kind kind;
    size_t offset;              // of the member that it sets
    double default_value;       // if the key is not given
    double low, high;           // inclusive
    const char *const *choices; // ends with NULL
} pn_key;

// A table of these ends with one that has no keys.
typedef struct pn_section {
    const pn_key *keys;
    const char *location; // for messages, such as "under 'world'"
} pn_section;

// Sets the target's members from the section; a NULL section gives all the defaults. A key that is
// not in the table is an error. If it is in one of `others`, which may be NULL, the error says so.
bool pn_read_keys(const pn_node *section, const pn_key *keys, const pn_section *others,
                  void *target, pn_error *error);

// The value under the key, or NULL and an error.
pn_node *pn_read_required(const pn_node *section, const char *key, pn_error *error);

bool pn_read_real(const pn_node *node, double low, double high, double *value, pn_error *error);
bool pn_read_flag(const pn_node *node, bool *value, pn_error *error);
bool pn_read_choice(const pn_node *node, const char *const *choices, int *value, pn_error *error);

// A list of exactly `count` coordinates or lengths. `form` is for the message, such as "[x, y]".
bool pn_read_tuple(const pn_node *node, const char *form, size_t count, double *values,
                   pn_error *error);
bool pn_read_point(const pn_node *node, pn_vec *point, pn_error *error);

// Checks that the node is a list of `min` to `max` items. `what` names them in messages.
bool pn_check_list(const pn_node *node, size_t min, size_t max, const char *what, pn_error *error);

// A copy of a scalar's text, for the caller to free.
bool pn_read_text(const pn_node *node, char **text, pn_error *error);

#endif
