// Reads the values of SDF elements.
#ifndef PN_SCENES_GAZEBO_ELEMENT_H
#define PN_SCENES_GAZEBO_ELEMENT_H

#include "scenes/document/document.h"

#include <string.h>

static inline bool pn_sdf_is(const pn_node *element, const char *tag)
{
    return element->key && element->key[0] == tag[0] && strcmp(element->key, tag) == 0;
}

// The text of a child or an attribute, or "" if there is none.
const char *pn_sdf_text(const pn_node *element, const char *key);
bool pn_sdf_is_true(const pn_node *element, const char *key);

// Reads the first `most` numbers, and counts all of the words. The node may be NULL.
bool pn_sdf_some_numbers(const pn_node *node, size_t most, double *values, size_t *found,
                         pn_error *error);

// Exactly `count` numbers. They are left as they are if the node is NULL or has no text.
bool pn_sdf_numbers(const pn_node *node, size_t count, double *values, pn_error *error);

// The element's attribute `version` as a number: 106 for 1.6 and 112 for 1.12. 0 if it has none.
int pn_sdf_version(const pn_node *element);

// Whether the element's file has a version that Gazebo Classic reads. That program accepts some
// mistakes that later ones refuse.
bool pn_sdf_is_classic(const pn_node *element);

#endif
