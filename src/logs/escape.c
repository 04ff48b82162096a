#include "src/logs/escape.h"

#include "base/text.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

// Writes the character's escape sequence, or returns false if it needs none.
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
