#include "base/string_list.h"

#include <stdlib.h>
#include <string.h>

bool pn_strings_add(pn_strings *strings, const char *text)
{
    char *copy = strdup(text);
    if (copy && PN_PUSH(*strings, copy))
        return true;
    free(copy);
    return false;
}

void pn_strings_free(pn_strings *strings)
{
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (pn_strings){0};
}
