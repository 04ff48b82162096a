// Parsing and formatting of numbers, independent of the locale.
#ifndef PN_BASE_NUMBER_H
#define PN_BASE_NUMBER_H

#include <locale.h>
#include <stdbool.h>
#include <stdint.h>

// The whole text, apart from surrounding blanks, must be one finite decimal number, such as -1.5 or
// 2e3.
bool pn_parse_real(const char *text, double *value);

// Parses a non-negative integer in the same way. 12, 12.0 and 1.2e1 are all accepted.
bool pn_parse_count(const char *text, uint64_t *value);

// Whether the text would be a number if its comma were a point.
bool pn_has_decimal_comma(const char *text);

// Round to 1, 2 or 5 times a power of ten, for axis ticks and grid lines.
double pn_round_down(double most);
double pn_round_up(double least);

typedef struct pn_numeral {
    char text[32];
} pn_numeral;

// For messages: ten significant digits at most.
pn_numeral pn_numeral_brief(double value);

// Uses the fewest digits that parse back to exactly the same value.
pn_numeral pn_numeral_exact(double value);

// Switches this thread to the C locale, and returns the previous locale.
locale_t pn_enter_c_locale(void);
void pn_leave_c_locale(locale_t previous);

#endif
