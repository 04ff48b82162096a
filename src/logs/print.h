// Numbers and users' text, written for CSV, JSON, XML and the terminal, the same in any locale.
#ifndef PN_LOGS_PRINT_H
#define PN_LOGS_PRINT_H

#include <stdint.h>
#include <stdio.h>

enum {
    PN_MAX_DECIMALS = 12,
    PN_NUMBER_SIZE = 1 + 309 + 1 + PN_MAX_DECIMALS + 1, // holds the longest double
};

// As "%.*f" and several times faster, but never "-0". `text` must hold PN_NUMBER_SIZE bytes.
// Returns the length.
size_t pn_format_fixed(char *text, double value, int decimals);
void pn_print_fixed(FILE *stream, double value, int decimals);

// As pn_print_fixed, without the zeros at the end of the fraction.
void pn_print_short(FILE *stream, double value, int decimals);

// fprintf in the C locale.
void pn_print(FILE *stream, const char *format, ...) __attribute__((format(printf, 2, 3)));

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
