#include "base/warnings.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool pn_warnings_add(pn_warnings *warnings, const char *format, ...)
{
    pn_error line;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line.message, sizeof line.message, format, arguments);
    va_end(arguments);
    char *copy = strdup(line.message);
    if (copy && PN_PUSH(*warnings, copy))
        return true;
    free(copy);
    return false;
}

void pn_warnings_free(pn_warnings *warnings)
{
    for (size_t i = 0; i < warnings->count; i++)
        free(warnings->items[i]);
    free(warnings->items);
    *warnings = (pn_warnings){0};
}
