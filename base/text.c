#include "base/text.h"

#include <iconv.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char DOS_END_OF_FILE = '\x1A';

// Every supported format starts with a byte-order mark or with ASCII, so the first bytes identify
// UTF-16 and UTF-32.
static const char *wide_encoding(const pn_file *text)
{
    const unsigned char *b = (const unsigned char *)text->data;
    if (text->size < 2)
        return NULL;
    bool little = (b[0] == 0xFF && b[1] == 0xFE) || (b[0] && !b[1]);
    bool big = (b[0] == 0xFE && b[1] == 0xFF) || (!b[0] && b[1]);
    if (text->size >= 4 && little && !b[2] && !b[3])
        return "UTF-32LE";
    if (text->size >= 4 && !b[0] && !b[1] && b[3])
        return "UTF-32BE";
    if (little)
        return "UTF-16LE";
    return big ? "UTF-16BE" : NULL;
}

static void replace(pn_file *text, char *data, size_t size)
{
    free(text->data);
    data[size] = '\0';
    *text = (pn_file){data, size};
}

// False if memory ran out. Stops at input that cannot be converted, and sets *unconverted to the
// number of bytes that remain.
static bool convert(pn_file *text, const char *from_encoding, const char *to_encoding, size_t room,
                    size_t *unconverted)
{
    char *data = malloc(room + 1);
    if (!data)
        return false;
    iconv_t converter = iconv_open(to_encoding, from_encoding);
    char *from = text->data;
    char *to = data;
    *unconverted = text->size;
    if ((intptr_t)converter != -1) {
        iconv(converter, &from, unconverted, &to, &room);
        iconv_close(converter);
    }
    replace(text, data, (size_t)(to - data));
    return true;
}

static bool convert_to_utf8(pn_file *text, const char *encoding, const char *path, pn_error *error)
{
    // Two bytes of UTF-16 become three at most.
    size_t unconverted = 0;
    if (!convert(text, encoding, "UTF-8", text->size / 2 * 3, &unconverted))
        return pn_fail_memory(error);
    return unconverted == 0 ||
           pn_fail(error, "%s: not a text file, or damaged %s; save it as UTF-8", path, encoding);
}

static bool starts_with(const char *text, const char *start)
{
    return strncmp(text, start, strlen(start)) == 0;
}

size_t pn_utf8_decode(const char *text, uint32_t *code)
{
    static const uint32_t minimum[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    *code = bytes[0];
    if (*code < 0x80)
        return 1;
    if (*code < 0xc0 || *code >= 0xf8)
        return 0;
    size_t length = 2 + (*code >= 0xe0) + (*code >= 0xf0);
    *code &= 0x7fU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80)
            return 0;
        *code = *code << 6 | (bytes[i] & 0x3f);
    }
    bool surrogate = *code >= 0xd800 && *code < 0xe000;
    return *code < minimum[length] || *code > 0x10ffff || surrogate ? 0 : length;
}

// The size of the UTF-8 character at `at`, or 0 if it is invalid. U+0080 to U+009F count as
// invalid: in practice they come from a legacy code page, and U+0085 would end a YAML comment.
static size_t character_size(const char *at)
{
    uint32_t code = 0;
    size_t size = pn_utf8_decode(at, &code);
    return code >= 0x80 && code < 0xA0 ? 0 : size;
}

// Takes eight bytes at a time, since nearly all text is ASCII.
static const char *skip_ascii(const char *at, const char *end)
{
    for (uint64_t bytes = 0; end - at >= (ptrdiff_t)sizeof bytes; at += sizeof bytes) {
        memcpy(&bytes, at, sizeof bytes);
        if (bytes & UINT64_C(0x8080808080808080))
            break;
    }
    return at;
}

static size_t count_unreadable(const pn_file *text)
{
    size_t count = 0;
    for (const char *at = text->data; *(at = skip_ascii(at, text->data + text->size));) {
        size_t size = character_size(at);
        count += size == 0;
        at += size ? size : 1;
    }
    return count;
}

static bool mark_unreadable(pn_file *text, pn_error *error)
{
    size_t count = count_unreadable(text);
    if (count == 0)
        return true;
    char *data = malloc(text->size + count * strlen(PN_UNREADABLE) + 1);
    if (!data)
        return pn_fail_memory(error);
    char *to = data;
    for (const char *from = text->data; *from;) {
        size_t size = character_size(from);
        to = size ? stpncpy(to, from, size) : stpcpy(to, PN_UNREADABLE);
        from += size ? size : 1;
    }
    replace(text, data, (size_t)(to - data));
    return true;
}

// Also removes leading byte-order marks and a final DOS end-of-file character.
static void unify_line_ends(pn_file *text)
{
    const char *from = text->data;
    while (starts_with(from, PN_BYTE_ORDER_MARK))
        from += strlen(PN_BYTE_ORDER_MARK);
    char *to = text->data;
    while (*from) {
        size_t size = strcspn(from, "\r");
        if (to != from)
            memmove(to, from, size);
        to += size;
        from += size;
        // A CRLF file that was converted to CRLF again has \r\r\n.
        size_t returns = strspn(from, "\r");
        from += returns;
        if (*from != '\n') {
            memset(to, '\n', returns);
            to += returns;
        }
    }
    if (to > text->data && to[-1] == DOS_END_OF_FILE)
        to--;
    *to = '\0';
    text->size = (size_t)(to - text->data);
}

static bool decode(pn_file *text, const char *path, pn_error *error)
{
    const char *encoding = wide_encoding(text);
    if (encoding && !convert_to_utf8(text, encoding, path, error))
        return false;
    if (strlen(text->data) != text->size)
        return pn_fail(error, "%s: not a text file: it holds zero bytes", path);
    unify_line_ends(text);
    return mark_unreadable(text, error);
}

bool pn_text_decode(pn_file *text, const char *path, pn_error *error)
{
    if (decode(text, path, error))
        return true;
    free(text->data);
    *text = (pn_file){0};
    return false;
}

bool pn_text_read(pn_file *text, const char *path, size_t limit, pn_error *error)
{
    return pn_file_read(text, path, limit, error) && pn_text_decode(text, path, error);
}

// Writes the original byte of the next PN_UNREADABLE, and returns the rest of the original text.
static const char *restore_unreadable(FILE *stream, const char *original)
{
    while (*original && character_size(original) > 0 && !starts_with(original, PN_UNREADABLE))
        original += character_size(original);
    if (*original && character_size(original) == 0) {
        fputc(*original, stream);
        return original + 1;
    }
    fputs(PN_UNREADABLE, stream);
    return *original ? original + strlen(PN_UNREADABLE) : original;
}

static void write_in_style(FILE *stream, const char *text, const char *original)
{
    const char *first = original + strcspn(original, "\r\n");
    const char *line_end = *first != '\r'                       ? "\n"
                           : first[strspn(first, "\r")] == '\n' ? "\r\n"
                                                                : "\r";
    if (starts_with(original, PN_BYTE_ORDER_MARK))
        fputs(PN_BYTE_ORDER_MARK, stream);
    while (*text) {
        bool is_unreadable = starts_with(text, PN_UNREADABLE);
        if (is_unreadable)
            original = restore_unreadable(stream, original);
        else if (*text == '\n')
            fputs(line_end, stream);
        else
            fputc(*text, stream);
        text += is_unreadable ? strlen(PN_UNREADABLE) : 1;
    }
}

bool pn_text_encode(pn_file *bytes, const char *text, const pn_file *original, pn_error *error)
{
    const char *encoding = wide_encoding(original);
    pn_file style = {calloc(original->size + 1, 1), original->size};
    if (style.data && original->size > 0)
        memcpy(style.data, original->data, original->size);
    size_t unconverted = 0;
    *bytes = (pn_file){0};
    bool has_style = style.data && (!encoding || convert_to_utf8(&style, encoding, "", NULL));
    FILE *stream = has_style ? pn_file_open_memory(bytes) : NULL;
    if (stream)
        write_in_style(stream, text, style.data);
    free(style.data);
    if (!pn_file_close_memory(bytes, stream, error))
        return false;
    if (!encoding ||
        (convert(bytes, "UTF-8", encoding, 4 * bytes->size, &unconverted) && unconverted == 0))
        return true;
    free(bytes->data);
    *bytes = (pn_file){0};
    return pn_fail(error, "the text cannot be written as %s", encoding);
}

// Ends the part of *rest that lies before `end`, and moves *rest beyond it.
static char *cut(char **rest, char *end)
{
    char *part = *rest;
    if (!*part)
        return NULL;
    *rest = *end ? end + 1 : end;
    *end = '\0';
    return part;
}

char *pn_text_next_line(char **rest)
{
    return cut(rest, *rest + strcspn(*rest, "\n"));
}

// Words are short, so plain loops are quicker than strspn and strcspn.
char *pn_text_next_word(char **rest)
{
    char *end = *rest += pn_text_skip_blanks(*rest) - *rest;
    while (*end && *end != ' ' && *end != '\t')
        end++;
    return cut(rest, end);
}

char *pn_line_reader_next(pn_line_reader *reader)
{
    for (; *reader->rest == '\n'; reader->rest++)
        reader->number++;
    size_t length = strcspn(reader->rest, "\n");
    reader->exhausted |= !PN_RESERVE(reader->copy, length + 1);
    if (length == 0 || reader->exhausted)
        return NULL;
    memcpy(reader->copy.items, reader->rest, length);
    reader->copy.items[length] = '\0';
    reader->rest += length + (reader->rest[length] == '\n');
    reader->number++;
    return reader->copy.items;
}

char *pn_text_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int size = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    char *text = size < 0 ? NULL : malloc((size_t)size + 1);
    if (text) {
        va_start(arguments, format);
        (void)vsnprintf(text, (size_t)size + 1, format, arguments);
        va_end(arguments);
    }
    return text;
}
