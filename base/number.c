#include "base/number.h"

#include <errno.h>
#include <float.h>
#include <math.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char BLANKS[] = " \t";
static const char DIGITS[] = "0123456789";

// Above this, a double cannot represent every integer.
static const double MAX_EXACT_INTEGER = 0x1p53;

locale_t pn_enter_c_locale(void)
{
    locale_t c_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    return c_locale ? uselocale(c_locale) : (locale_t)0;
}

void pn_leave_c_locale(locale_t previous)
{
    if (previous)
        freelocale(uselocale(previous));
}

static bool is_blank(const char *text)
{
    return text[strspn(text, BLANKS)] == '\0';
}

// Appends the digits at `text` to *number, which may overflow, and returns their end.
static const char *add_digits(const char *text, uint64_t *number)
{
    for (; *text >= '0' && *text <= '9'; text++)
        *number = 10 * *number + (uint64_t)(*text - '0');
    return text;
}

// The fast path of Clinger (1990), for a short number with no exponent. Its digits and its power of
// ten are exact as doubles, so one division rounds correctly.
static bool parse_short_real(const char *text, double *value)
{
    static const double powers[DBL_DIG + 1] = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                               1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
    uint64_t number = 0;
    const char *whole = text + (*text == '-');
    const char *point = add_digits(whole, &number);
    const char *fraction = point + (*point == '.');
    const char *end = add_digits(fraction, &number);
    ptrdiff_t digits = (point - whole) + (end - fraction);
    if (*end || digits == 0 || digits > DBL_DIG || FLT_EVAL_METHOD != 0)
        return false;
    double size = (double)number / powers[end - fraction];
    *value = *text == '-' ? -size : size;
    return true;
}

bool pn_parse_real(const char *text, double *value)
{
    if (parse_short_real(text, value))
        return true;

    // strtod alone would also take hexadecimals, infinities and NaNs.
    text += strspn(text, BLANKS);
    const char *last = text + strspn(text, "0123456789+-.eE");
    if (last == text || !is_blank(last))
        return false;

    locale_t previous = pn_enter_c_locale();
    char *end = NULL;
    double parsed = strtod(text, &end);
    pn_leave_c_locale(previous);
    if (end != last || !isfinite(parsed))
        return false;
    *value = parsed;
    return true;
}

bool pn_parse_count(const char *text, uint64_t *value)
{
    uint64_t number = 0;
    const char *end = add_digits(text, &number);
    if (!*end && end > text && end - text <= DBL_DIG) {
        *value = number;
        return true;
    }
    text += strspn(text, BLANKS);
    size_t digits = strspn(text, DIGITS);
    if (digits > 0 && is_blank(text + digits)) {
        errno = 0;
        *value = strtoull(text, NULL, 10);
        return errno == 0;
    }
    double real = 0;
    if (!pn_parse_real(text, &real) || real < 0 || real > MAX_EXACT_INTEGER || real != floor(real))
        return false;
    *value = (uint64_t)real;
    return true;
}

bool pn_has_decimal_comma(const char *text)
{
    char with_point[64];
    const char *comma = strchr(text, ',');
    if (!comma || strlen(text) >= sizeof with_point)
        return false;
    memcpy(with_point, text, strlen(text) + 1);
    with_point[comma - text] = '.';
    double value = 0;
    return strspn(comma + 1, DIGITS) > 0 && pn_parse_real(with_point, &value);
}

double pn_round_down(double most)
{
    double power = pow(10, floor(log10(most)));
    return power * (most >= 5 * power ? 5 : most >= 2 * power ? 2 : 1);
}

double pn_round_up(double least)
{
    double power = pow(10, floor(log10(least)));
    double digit = least / power;
    return power * (digit <= 1 ? 1 : digit <= 2 ? 2 : digit <= 5 ? 5 : 10);
}

static pn_numeral numeral(double value, int digits)
{
    pn_numeral result;
    locale_t previous = pn_enter_c_locale();
    (void)snprintf(result.text, sizeof result.text, "%.*g", digits, value);
    pn_leave_c_locale(previous);
    return result;
}

pn_numeral pn_numeral_brief(double value)
{
    return numeral(value, 10);
}

pn_numeral pn_numeral_exact(double value)
{
    for (int digits = DBL_DIG; digits < DBL_DECIMAL_DIG; digits++) {
        pn_numeral result = numeral(value, digits);
        double back = 0;
        if (pn_parse_real(result.text, &back) && back == value)
            return result;
    }
    return numeral(value, DBL_DECIMAL_DIG);
}
