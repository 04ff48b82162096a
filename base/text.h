// Reads text files in any common encoding as UTF-8, with lines that end in \n.
#ifndef PN_BASE_TEXT_H
#define PN_BASE_TEXT_H

#include "base/array.h"
#include "base/file.h"

#include <stdint.h>

// U+FFFD, which replaces each byte of an unknown legacy code page. It is harmless in a comment, and
// a parser must reject it anywhere else.
#define PN_UNREADABLE "\xEF\xBF\xBD"

#define PN_BYTE_ORDER_MARK "\xEF\xBB\xBF"

// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark and with any line ending.
// Binary data is refused, so the result is also a C string. On failure *text is empty.
bool pn_text_read(pn_file *text, const char *path, size_t limit, pn_error *error);

// Decodes, in place, bytes that have already been read.
bool pn_text_decode(pn_file *text, const char *path, pn_error *error);

// The inverse of pn_text_decode, for text that came from the bytes `original`. Restores their
// encoding, byte-order mark and line ending, and the byte behind each PN_UNREADABLE.
bool pn_text_encode(pn_file *bytes, const char *text, const pn_file *original, pn_error *error);

// The length of the UTF-8 character that `text` starts with, or 0 if it is invalid.
size_t pn_utf8_decode(const char *text, uint32_t *code);

// Terminates the next line of *rest in place and returns it, or returns NULL at the end.
char *pn_text_next_line(char **rest);

// The same for the next word. Words are separated by spaces or tabs.
char *pn_text_next_word(char **rest);

static inline const char *pn_text_skip_blanks(const char *text)
{
    while (*text == ' ' || *text == '\t')
        text++;
    return text;
}

// Reads lines without changing the text, so that it can be read twice. Set only `rest`. Release
// with free(reader.copy.items).
typedef struct pn_line_reader {
    const char *rest;
    size_t number; // of the latest line, from 1
    PN_ARRAY(char) copy;
    bool exhausted;
} pn_line_reader;

// A copy of the next line that is not empty. NULL at the end, or if memory ran out.
char *pn_line_reader_next(pn_line_reader *reader);

static inline void pn_line_reader_restart(pn_line_reader *reader, const char *text)
{
    reader->rest = text;
    reader->number = 0;
}

// A new string, for the caller to free; NULL if memory ran out.
char *pn_text_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
