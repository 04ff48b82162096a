// Messages about things that do not stop the work, for the caller to show.
#ifndef PN_BASE_WARNINGS_H
#define PN_BASE_WARNINGS_H

#include "base/string_list.h"

// Each is one line. Initialize to zero.
typedef pn_strings pn_warnings;

// False if memory ran out.
bool pn_warnings_add(pn_warnings *warnings, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
