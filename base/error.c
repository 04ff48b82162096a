#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool pn_fail(pn_error *error, const char *format, ...)
{
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return false;
}

bool pn_fail_memory(pn_error *error)
{
    return pn_fail(error, "out of memory");
}

bool pn_fail_at(pn_error *error, const char *path, size_t line, const char *format, ...)
{
    pn_error cause;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    return pn_fail(error, "%s:%zu: %s", path, line, cause.message);
}
