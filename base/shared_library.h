// Loads a shared library when it is first needed, so that it does not slow every program start.
#ifndef PN_BASE_SHARED_LIBRARY_H
#define PN_BASE_SHARED_LIBRARY_H

#include "base/error.h"

#include <stddef.h>

// For a list of functions in the form of an X macro: a struct's members, and their names.
// NOLINTNEXTLINE(bugprone-macro-parentheses): a declaration
#define PN_FUNCTION_POINTER(name) __typeof__(name) *name;
#define PN_FUNCTION_NAME(name) #name,

// Fills `functions`, a struct of one pointer for each name. The list of names ends with NULL. The
// library stays loaded until the process ends.
bool pn_shared_library_load(const char *file, const char *const *names, void *functions,
                            pn_error *error);

#endif
