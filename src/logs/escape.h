// Escapes a user's text for CSV, JSON, XML, a terminal or a shell.
#ifndef PN_LOGS_ESCAPE_H
#define PN_LOGS_ESCAPE_H

#include <stdio.h>

// In all of these, a byte that is not UTF-8 or a character that the format bars becomes U+FFFD.

// One field, quoted if need be. An apostrophe goes before what a spreadsheet would run as a
// formula.
void pn_print_csv(FILE *stream, const char *text);
// A string with its quotes.
void pn_print_json(FILE *stream, const char *text);
// An element's content or an attribute's value.
void pn_print_xml(FILE *stream, const char *text);
// Likewise, cut short with an ellipsis after `most` characters.
void pn_print_xml_brief(FILE *stream, const char *text, size_t most);
// Part of one line for a terminal: no control characters.
void pn_print_plain(FILE *stream, const char *text);

// One word for a shell, which reads it back as these very bytes. It is safe on a terminal too.
void pn_print_shell(FILE *stream, const char *text);

#endif
