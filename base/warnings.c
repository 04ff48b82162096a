#include "base/warnings.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool pn_warnings_add(pn_warnings *warnings, const char *format, ...)
{
    pn_error line;
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(line.message, sizeof line.message, format, arguments);
    va_end(arguments);
    return pn_strings_add(warnings, line.message);
}
