// Text files as people save them, brought to one form: UTF-8, with lines that end in \n.
#ifndef PN_BASE_TEXT_H
#define PN_BASE_TEXT_H

#include "base/file.h"

#include <stdint.h>

// U+FFFD. It stands for each byte of a legacy code page, whose meaning cannot be known: harmless in
// a comment, and for the reader to refuse anywhere else.
#define PN_UNREADABLE "\xEF\xBF\xBD"

#define PN_BYTE_ORDER_MARK "\xEF\xBB\xBF"

// Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark and with any line ending.
// Binary data is refused, so the result is also a C string. On failure *text is empty.
bool pn_text_read(pn_file *text, const char *path, size_t limit, pn_error *error);

// Does the same to bytes already read, in their place.
bool pn_text_decode(pn_file *text, const char *path, pn_error *error);

// The reverse, for text that was made from the file whose bytes are `model`: gives it that file's
// encoding, byte-order mark and line ending, and for each PN_UNREADABLE the byte that it stood for.
bool pn_text_encode(pn_file *bytes, const char *text, const pn_file *model, pn_error *error);

// The length of the UTF-8 character that `text` starts with, or 0 if it is none.
size_t pn_utf8_decode(const char *text, uint32_t *code);

// Cuts the next line off the text at *rest, in place, or returns NULL at the end.
char *pn_text_next_line(char **rest);

// Likewise for the next word between spaces or tabs.
char *pn_text_next_word(char **rest);

// A new string, for the caller to free; NULL if memory ran out.
char *pn_text_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
