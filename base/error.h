// Errors as text, for the caller to show.
#ifndef PN_BASE_ERROR_H
#define PN_BASE_ERROR_H

#include "pronav/pronav.h"

// Writes the message, if there is an error to write to, and returns false.
bool pn_fail(pn_error *error, const char *format, ...) __attribute__((format(printf, 2, 3)));
bool pn_fail_memory(pn_error *error);

// Likewise, as "PATH:LINE: cause".
bool pn_fail_at(pn_error *error, const char *path, size_t line, const char *format, ...)
    __attribute__((format(printf, 4, 5)));

#endif
