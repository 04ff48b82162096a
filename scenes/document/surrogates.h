// JSON escapes a character above U+FFFF as two UTF-16 surrogates, which libyaml refuses. So they
// are masked as private-use characters while it parses, which keeps every position in the text.
#ifndef PN_SCENES_DOCUMENT_SURROGATES_H
#define PN_SCENES_DOCUMENT_SURROGATES_H

#include <stdbool.h>

// Returns whether the text had any such pair.
bool pn_surrogates_mask(char *text);

// Undoes that in a scalar's value. `is_unescaped` says that the parser has replaced its escapes.
void pn_surrogates_unmask(char *value, bool is_unescaped);

#endif
