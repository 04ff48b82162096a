#include "scenes/gazebo/element.h"

#include "base/text.h"
#include "scenes/document/keys.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const int LAST_CLASSIC_VERSION = 107;

const char *pn_sdf_text(const pn_node *element, const char *key)
{
    const pn_node *child = pn_node_child(element, key);
    return child ? child->text : "";
}

bool pn_sdf_is_true(const pn_node *element, const char *key)
{
    const char *text = pn_sdf_text(element, key);
    return strcmp(text, "1") == 0 || strcasecmp(text, "true") == 0;
}

bool pn_sdf_some_numbers(const pn_node *node, size_t most, double *values, size_t *found,
                         pn_error *error)
{
    *found = 0;
    if (!node || !node->text[0])
        return true;
    char text[PN_MAX_SCALAR + 1];
    memcpy(text, node->text, strlen(node->text) + 1);
    for (char *rest = text, *word; (word = pn_text_next_word(&rest)); ++*found) {
        pn_node number = *node;
        number.kind = PN_SCALAR;
        number.text = word;
        if (*found < most &&
            !pn_read_real(&number, -PN_MAX_COORDINATE, PN_MAX_COORDINATE, &values[*found], error))
            return false;
    }
    return true;
}

bool pn_sdf_numbers(const pn_node *node, size_t count, double *values, pn_error *error)
{
    size_t found = 0;
    if (!pn_sdf_some_numbers(node, count, values, &found, error))
        return false;
    return found == 0 || found == count ||
           pn_fail_node(error, node, "has %zu values, not %zu", found, count);
}

int pn_sdf_version(const pn_node *element)
{
    char *rest = NULL;
    unsigned long major = strtoul(pn_sdf_text(element, "@version"), &rest, 10);
    unsigned long minor = *rest == '.' ? strtoul(rest + 1, NULL, 10) : 0;
    return major < 100 && minor < 100 ? (int)(100 * major + minor) : 0;
}

bool pn_sdf_is_classic(const pn_node *element)
{
    while (element->parent->parent)
        element = element->parent;
    return pn_sdf_version(element) <= LAST_CLASSIC_VERSION;
}
