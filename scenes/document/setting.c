#include "scenes/document/setting.h"

#include "base/number.h"
#include "base/text.h"
#include "scenes/document/yaml_tree.h"

#include <stdlib.h>
#include <string.h>

static pn_node *add_item(pn_document *document, pn_node *list, const char *source, pn_error *error)
{
    if (list->kind == PN_NOTHING)
        list->kind = PN_LIST;
    if (list->kind != PN_LIST) {
        pn_fail(error, "%s: '+' adds to a list, and there is none before it", source);
        return NULL;
    }
    pn_node *item = pn_document_add_node(document, (pn_node){.source = source});
    if (item && pn_node_add_child(list, item, NULL))
        return item;
    pn_fail_memory(error);
    return NULL;
}

// The child named by one component of a setting's path. It is added to a mapping that lacks it.
static pn_node *step_into(pn_document *document, pn_node *node, const char *step,
                          const char *source, pn_error *error)
{
    if (strcmp(step, "+") == 0)
        return add_item(document, node, source, error);
    uint64_t index = 0;
    if (node->kind == PN_LIST) {
        if (pn_parse_count(step, &index) && index < node->children.count)
            return node->children.items[index];
        for (size_t i = 0; i < node->children.count; i++) {
            const pn_node *name = pn_node_find(node->children.items[i], "name");
            if (name && name->text && strcmp(name->text, step) == 0)
                return node->children.items[i];
        }
        pn_fail(error, "%s: '%s' is no name, and no place counted from 0, in a list of %zu", source,
                step, node->children.count);
        return NULL;
    }
    if (node->kind != PN_MAPPING)
        *node = (pn_node){PN_MAPPING, .key = node->key, .parent = node->parent, .source = source};
    pn_node *child = pn_node_child(node, step);
    if (child)
        return child;
    child = pn_document_add_node(document, (pn_node){.source = source});
    if (child && pn_node_add_child(node, child, step))
        return child;
    pn_fail_memory(error);
    return NULL;
}

static pn_node *follow_path(pn_document *document, const char *path, const char *source,
                            pn_error *error)
{
    pn_node *node = document->root;
    for (int depth = 0; node; depth++, path++) {
        size_t length = strcspn(path, ".=");
        const char *step = pn_document_add_text(document, path, length);
        if (!step || length == 0 || depth == PN_MAX_NESTING) {
            pn_fail(error, "%s: the key must be a dotted path, such as robot.radius", source);
            return NULL;
        }
        node = step_into(document, node, step, source, error);
        path += length;
        if (*path == '=')
            break;
    }
    return node;
}

bool pn_setting_apply(pn_document *document, const char *setting, pn_error *error)
{
    char *source = pn_text_format("%s: setting '%s'", document->root->source, setting);
    if (!source || !PN_PUSH(document->strings, source)) {
        free(source);
        return pn_fail_memory(error);
    }
    const char *equals = strchr(setting, '=');
    if (!equals)
        return pn_fail(error, "%s: it must read KEY=VALUE", source);
    pn_node *value = pn_yaml_tree(document, equals + 1, source, false, error);
    pn_node *target = value ? follow_path(document, setting, source, error) : NULL;
    if (!target)
        return false;
    pn_node old = *target;
    *target = *value;
    *value = old;
    target->key = old.key;
    target->parent = old.parent;
    for (size_t i = 0; i < target->children.count; i++)
        target->children.items[i]->parent = target;
    return true;
}
