// Numbers from text and back, the same in any locale.
#ifndef PN_BASE_NUMBER_H
#define PN_BASE_NUMBER_H

#include <locale.h>
#include <stdbool.h>
#include <stdint.h>

// The whole text, but for blanks around it, must be one finite decimal number, such as -1.5 or 2e3.
bool pn_parse_real(const char *text, double *value);

// Likewise, for a whole number from 0 up. 12, 12.0 and 1.2e1 are all the same.
bool pn_parse_count(const char *text, uint64_t *value);

// Whether the text would be a number if its comma were a point.
bool pn_has_decimal_comma(const char *text);

// For ticks and grids: the nearest number on that side which is 1, 2 or 5 times a power of ten.
double pn_round_down(double most);
double pn_round_up(double least);

typedef struct pn_numeral {
    char text[32];
} pn_numeral;

// For messages: ten significant digits at most.
pn_numeral pn_numeral_brief(double value);

// With as few digits as read back to the very same value.
pn_numeral pn_numeral_exact(double value);

// Puts this thread alone in the C locale, and returns the one to go back to.
locale_t pn_enter_c_locale(void);
void pn_leave_c_locale(locale_t former);

#endif
