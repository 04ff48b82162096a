// Errors as text, for the caller to show.
#ifndef PN_BASE_ERROR_H
#define PN_BASE_ERROR_H

#include "pronav/pronav.h"

// Writes the message, unless `error` is NULL, and returns false.
bool pn_fail(pn_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool pn_fail_memory(pn_error *error);

// The same, in the form "PATH:LINE: cause".
bool pn_fail_at(pn_error *error, const char *path, size_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
