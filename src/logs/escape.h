// Escapes a user's text for CSV, JSON, XML, a terminal or a shell.
#ifndef PN_LOGS_ESCAPE_H
#define PN_LOGS_ESCAPE_H

#include <stdio.h>

// Each of these replaces invalid UTF-8, and characters that the format forbids, with U+FFFD.

// One field, quoted if necessary. Text that a spreadsheet would run as a formula gets an apostrophe
// in front.
void pn_print_csv(FILE *stream, const char *text);
// A string with its quotes.
void pn_print_json(FILE *stream, const char *text);
// An element's content or an attribute's value.
void pn_print_xml(FILE *stream, const char *text);
// Likewise, cut short with an ellipsis after `most` characters.
void pn_print_xml_brief(FILE *stream, const char *text, size_t most);
// Part of one line for a terminal: no control characters.
void pn_print_plain(FILE *stream, const char *text);

// One word, quoted so that a shell reads back the same bytes. It is also safe on a terminal.
void pn_print_shell(FILE *stream, const char *text);

#endif
