#include "src/logs/print.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>
#include <stdarg.h>
#include <stdbool.h>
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

// Writes what stands for the character in some format, or returns false if it stands for itself.
typedef bool escape_fn(FILE *stream, uint32_t code);

// Stops after `most` characters, and returns the rest.
static const char *print_escaped(FILE *stream, const char *text, size_t most, escape_fn *escape)
{
    for (; *text && most > 0; most--) {
        uint32_t code = 0;
        size_t length = pn_utf8_decode(text, &code);
        if (length == 0)
            fputs(PN_UNREADABLE, stream);
        else if (!escape(stream, code))
            fwrite(text, 1, length, stream);
        text += length ? length : 1;
    }
    return text;
}

static bool escape_csv(FILE *stream, uint32_t code)
{
    if (code == '"')
        fputs("\"\"", stream);
    return code == '"';
}

static bool escape_json(FILE *stream, uint32_t code)
{
    if (code == '"' || code == '\\')
        fprintf(stream, "\\%c", (int)code);
    else if (code < 0x20)
        fprintf(stream, "\\u%04x", (unsigned)code);
    else
        return false;
    return true;
}

static bool is_control(uint32_t code)
{
    return code < 0x20 || (code >= 0x7f && code < 0xa0);
}

static bool escape_plain(FILE *stream, uint32_t code)
{
    if (is_control(code))
        fputs(PN_UNREADABLE, stream);
    return is_control(code);
}

static bool escape_xml(FILE *stream, uint32_t code)
{
    if (code < 0x80 && strchr("<>&\"'\t\n\r", (int)code))
        fprintf(stream, "&#%u;", (unsigned)code);
    else if (code == 0xfffe || code == 0xffff)
        fputs(PN_UNREADABLE, stream);
    else
        return escape_plain(stream, code);
    return true;
}

void pn_print_csv(FILE *stream, const char *text)
{
    // Spreadsheets in some languages split at semicolons.
    bool quoted = strpbrk(text, ",;\"\t\r\n") != NULL;
    char first = text[strspn(text, " \t\r\n")];
    if (quoted)
        fputc('"', stream);
    if (first && strchr("=+-@", first))
        fputc('\'', stream);
    print_escaped(stream, text, SIZE_MAX, escape_csv);
    if (quoted)
        fputc('"', stream);
}

void pn_print_json(FILE *stream, const char *text)
{
    fputc('"', stream);
    print_escaped(stream, text, SIZE_MAX, escape_json);
    fputc('"', stream);
}

void pn_print_xml(FILE *stream, const char *text)
{
    print_escaped(stream, text, SIZE_MAX, escape_xml);
}

void pn_print_xml_brief(FILE *stream, const char *text, size_t most)
{
    if (*print_escaped(stream, text, most, escape_xml))
        fputs("…", stream);
}

void pn_print_plain(FILE *stream, const char *text)
{
    print_escaped(stream, text, SIZE_MAX, escape_plain);
}

void pn_print_shell(FILE *stream, const char *text)
{
    static const char BARE[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@=";
    if (text[0] && text[0] != '=' && !text[strspn(text, BARE)]) {
        fputs(text, stream);
        return;
    }
    fputc('\'', stream);
    while (*text) {
        uint32_t code = 0;
        size_t length = pn_utf8_decode(text, &code);
        if (length == 0 || is_control(code)) {
            fprintf(stream, "'$'\\%03o''", (unsigned char)*text++);
            continue;
        }
        if (code == '\'')
            fputs("'\\''", stream);
        else
            fwrite(text, 1, length, stream);
        text += length;
    }
    fputc('\'', stream);
}
