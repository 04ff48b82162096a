// Reading a document's values, by tables that say what each key of a section holds.
#ifndef PN_SCENES_DOCUMENT_KEYS_H
#define PN_SCENES_DOCUMENT_KEYS_H

#include "base/vec.h"
#include "scenes/document/document.h"

// Metres. Holds any survey grid, and leaves a double the micrometres.
#define PN_MAX_COORDINATE 1e8

typedef enum pn_key_kind {
    PN_KEY_OWN,     // the section's reader deals with it
    PN_KEY_GROUP,   // likewise; it is a section or a list, and may be left empty
    PN_KEY_REAL,    // into a double
    PN_KEY_DEGREES, // into a double, as radians
    PN_KEY_WHOLE,   // into an int
    PN_KEY_FLAG,    // into a bool
    PN_KEY_CHOICE,  // into an enum, as its place among the choices
} pn_key_kind;

// A table of these ends with one that has no name.
typedef struct pn_key {
    const char *name;
    pn_key_kind kind;
    size_t offset;              // of the member that it sets
    double fallback;            // if the key is not given
    double low, high;           // both allowed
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
pn_node *pn_read_needed(const pn_node *section, const char *key, pn_error *error);

bool pn_read_real(const pn_node *node, double low, double high, double *value, pn_error *error);
bool pn_read_flag(const pn_node *node, bool *value, pn_error *error);
bool pn_read_choice(const pn_node *node, const char *const *choices, int *value, pn_error *error);

// A list of exactly `count` coordinates or lengths. `form` is for the message, such as "[x, y]".
bool pn_read_tuple(const pn_node *node, const char *form, size_t count, double *values,
                   pn_error *error);
bool pn_read_point(const pn_node *node, pn_vec *point, pn_error *error);

// Checks for a list of `least` to `most` things, which `what` names.
bool pn_check_list(const pn_node *node, size_t least, size_t most, const char *what,
                   pn_error *error);

// A copy of a scalar's text, for the caller to free.
bool pn_read_text(const pn_node *node, char **text, pn_error *error);

#endif
