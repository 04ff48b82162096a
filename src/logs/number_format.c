#include "src/logs/number_format.h"

#include "base/number.h"

#include <math.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

// Writes at least `least` digits, and returns their end.
static char *put_digits(char *text, uint64_t number, int least)
{
    char reversed[20];
    int count = 0;
    for (; number > 0 || count < least; number /= 10)
        reversed[count++] = (char)('0' + number % 10);
    while (count > 0)
        *text++ = reversed[--count];
    return text;
}

size_t pn_format_fixed(char *text, double value, int decimals)
{
    static const double scales[PN_MAX_DECIMALS + 1] = {1,   1e1, 1e2, 1e3,  1e4,  1e5, 1e6,
                                                       1e7, 1e8, 1e9, 1e10, 1e11, 1e12};
    char *end = text;
    uint64_t fraction = 0;
    double size = fabs(value);
    if (size < 0x1p63) {
        // The fraction is split off exactly, so large coordinates lose none of their decimals.
        uint64_t whole = (uint64_t)size;
        fraction = (uint64_t)llrint((size - (double)whole) * scales[decimals]);
        if (fraction == (uint64_t)scales[decimals]) {
            whole++;
            fraction = 0;
        }
        if (value < 0 && (whole || fraction))
            *end++ = '-';
        end = put_digits(end, whole, 1);
    } else {
        snprintf(text, PN_NUMBER_SIZE, "%.0f", value);
        end += strlen(text);
    }
    if (decimals > 0 && isfinite(value)) {
        *end++ = '.';
        end = put_digits(end, fraction, decimals);
    }
    *end = '\0';
    return (size_t)(end - text);
}

void pn_print_fixed(FILE *stream, double value, int decimals)
{
    char text[PN_NUMBER_SIZE];
    fwrite(text, 1, pn_format_fixed(text, value, decimals), stream);
}

void pn_print_short(FILE *stream, double value, int decimals)
{
    char text[PN_NUMBER_SIZE];
    pn_format_fixed(text, value, decimals);
    const char *point = strchr(text, '.');
    const char *end = text + strlen(text);
    while (point && end > point && (end[-1] == '0' || end[-1] == '.'))
        end--;
    fwrite(text, 1, (size_t)(end - text), stream);
}

void pn_print(FILE *stream, const char *format, ...)
{
    locale_t former = pn_enter_c_locale();
    va_list arguments;
    va_start(arguments, format);
    vfprintf(stream, format, arguments);
    va_end(arguments);
    pn_leave_c_locale(former);
}
