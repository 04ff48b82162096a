#include "scenes/document/document.h"

#include "base/number.h"
#include "base/text.h"
#include "scenes/document/yaml_tree.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

pn_node *pn_document_add_node(pn_document *document, pn_node node)
{
    pn_node *added = malloc(sizeof *added);
    if (!added || !PN_PUSH(document->nodes, added)) {
        free(added);
        return NULL;
    }
    *added = node;
    return added;
}

const char *pn_document_add_text(pn_document *document, const char *text, size_t length)
{
    char *added = strndup(text, length);
    if (added && PN_PUSH(document->strings, added))
        return added;
    free(added);
    return NULL;
}

bool pn_node_adopt(pn_node *parent, pn_node *child, const char *key)
{
    child->parent = parent;
    child->key = key;
    return PN_PUSH(parent->children, child);
}

bool pn_document_parse(pn_document *document, const char *text, const char *path, pn_error *error)
{
    const char *source = pn_document_add_text(document, path, strlen(path));
    if (!source)
        return pn_fail_memory(error);
    document->root = pn_yaml_tree(document, text, source, true, error);
    return document->root != NULL;
}

void pn_document_free(pn_document *document)
{
    for (size_t i = 0; i < document->nodes.count; i++) {
        free(document->nodes.items[i]->children.items);
        free(document->nodes.items[i]);
    }
    for (size_t i = 0; i < document->strings.count; i++)
        free(document->strings.items[i]);
    free(document->nodes.items);
    free(document->strings.items);
    *document = (pn_document){0};
}

pn_node *pn_node_child(const pn_node *mapping, const char *key)
{
    for (size_t i = 0; mapping && mapping->kind == PN_MAPPING && i < mapping->children.count; i++)
        if (strcmp(mapping->children.items[i]->key, key) == 0)
            return mapping->children.items[i];
    return NULL;
}

pn_node *pn_node_find(const pn_node *mapping, const char *key)
{
    pn_node *found = pn_node_child(mapping, key);
    return found && found->kind != PN_NOTHING ? found : NULL;
}

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth
bool pn_node_inherit(pn_node *mapping, const pn_node *defaults)
{
    if (!defaults || mapping == defaults || mapping->kind != PN_MAPPING ||
        defaults->kind != PN_MAPPING)
        return true;
    for (size_t i = 0; i < defaults->children.count; i++) {
        pn_node *offered = defaults->children.items[i];
        pn_node *own = pn_node_child(mapping, offered->key);
        if (own ? !pn_node_inherit(own, offered) : !PN_PUSH(mapping->children, offered))
            return false;
    }
    return true;
}

static pn_node *add_item(pn_document *document, pn_node *list, const char *source, pn_error *error)
{
    if (list->kind == PN_NOTHING)
        list->kind = PN_LIST;
    if (list->kind != PN_LIST) {
        pn_fail(error, "%s: '+' adds to a list, and there is none before it", source);
        return NULL;
    }
    pn_node *item = pn_document_add_node(document, (pn_node){.source = source});
    if (item && pn_node_adopt(list, item, NULL))
        return item;
    pn_fail_memory(error);
    return NULL;
}

// The child that one step of a setting's path names; a mapping gains it if need be.
static pn_node *step_into(pn_document *document, pn_node *node, const char *step,
                          const char *source, pn_error *error)
{
    if (strcmp(step, "+") == 0)
        return add_item(document, node, source, error);
    uint64_t place = 0;
    if (node->kind == PN_LIST) {
        if (pn_parse_count(step, &place) && place < node->children.count)
            return node->children.items[place];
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
    if (child && pn_node_adopt(node, child, step))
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

bool pn_document_set(pn_document *document, const char *setting, pn_error *error)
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

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth
static void write_name(char *name, size_t size, const pn_node *node)
{
    const pn_node *parent = node->parent;
    if (!parent)
        return;
    write_name(name, size, parent);
    size_t used = strlen(name);
    const char *dot = used ? "." : "";
    if (node->key) {
        snprintf(name + used, size - used, "%s%s", dot, node->key);
        return;
    }
    size_t place = 0;
    while (place < parent->children.count && parent->children.items[place] != node)
        place++;
    snprintf(name + used, size - used, "%s%zu", dot, place);
}

bool pn_fail_node(pn_error *error, const pn_node *node, const char *format, ...)
{
    pn_error cause;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(cause.message, sizeof cause.message, format, arguments);
    va_end(arguments);
    char name[160] = "";
    write_name(name, sizeof name, node);
    const char *colon = name[0] ? ": " : "";
    if (node->line == 0)
        return pn_fail(error, "%s: %s%s%s", node->source, name, colon, cause.message);
    return pn_fail_at(error, node->source, node->line, "%s%s%s", name, colon, cause.message);
}
