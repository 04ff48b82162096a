#include "base/shared_library.h"

#include <dlfcn.h>
#include <string.h>

bool pn_shared_library_load(const char *file, const char *const *names, void *functions,
                            pn_error *error)
{
    void *library = dlopen(file, RTLD_LAZY | RTLD_LOCAL | RTLD_NODELETE);
    if (!library)
        return pn_fail(error, "the library %s is not installed", file);
    size_t found = 0;
    for (void *address; names[found] && (address = dlsym(library, names[found])); found++)
        memcpy((char *)functions + found * sizeof address, &address, sizeof address);
    dlclose(library);
    return !names[found] || pn_fail(error, "the library %s lacks %s", file, names[found]);
}
