// Formats numbers with a decimal point, whatever the locale is.
#ifndef PN_LOGS_NUMBER_FORMAT_H
#define PN_LOGS_NUMBER_FORMAT_H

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

#endif
