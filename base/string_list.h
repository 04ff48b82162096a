// A list of strings that it owns.
#ifndef PN_BASE_STRING_LIST_H
#define PN_BASE_STRING_LIST_H

#include "base/array.h"

// Initialize to zero.
typedef PN_ARRAY(char *) pn_strings;

// Adds a copy. False if memory ran out.
bool pn_strings_add(pn_strings *strings, const char *text);
void pn_strings_free(pn_strings *strings);

#endif
