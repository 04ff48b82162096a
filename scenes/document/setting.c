#include "scenes/document/setting.h"

#include "base/number.h"
#include "base/text.h"
#include "scenes/document/yaml_tree.h"

#include <string.h>

// One component of a dotted path. No zero byte ends it.
typedef struct step {
    const char *text;
    int length;
} step;

typedef struct dotted_path {
    step steps[PN_MAX_NESTING];
    size_t count;
} dotted_path;

// Splits the first `length` bytes. False if a step is empty, or if there are too many.
static bool split_path(dotted_path *path, const char *text, size_t length)
{
    path->count = 0;
    for (const char *end = text + length;; text++) {
        size_t size = strcspn(text, ".=");
        if (size == 0 || path->count == PN_MAX_NESTING)
            return false;
        path->steps[path->count++] = (step){text, (int)size};
        text += size;
        if (text >= end)
            return true;
    }
}

static bool is_named(step named, const char *name)
{
    return name && strncmp(name, named.text, (size_t)named.length) == 0 && !name[named.length];
}

// The index of the child that the step names, or the number of children.
static size_t index_of(const pn_node *node, step named)
{
    char number[32];
    uint64_t index = 0;
    if (node->kind == PN_LIST &&
        snprintf(number, sizeof number, "%.*s", named.length, named.text) < (int)sizeof number &&
        pn_parse_count(number, &index) && index < node->children.count)
        return index;
    for (index = 0; index < node->children.count; index++) {
        const pn_node *child = node->children.items[index];
        const pn_node *name = pn_node_find(child, "name");
        if (is_named(named, node->kind == PN_MAPPING ? child->key : name ? name->text : NULL))
            break;
    }
    return index;
}

// Follows the steps from `first` up to `end`. NULL if there is no such node.
static pn_node *find(pn_node *node, const dotted_path *path, size_t first, size_t end)
{
    for (size_t i = first; node && i < end; i++) {
        size_t index = index_of(node, path->steps[i]);
        node = index < node->children.count ? node->children.items[index] : NULL;
    }
    return node;
}

pn_node *pn_setting_find(pn_node *node, const char *path, size_t length)
{
    dotted_path split;
    return split_path(&split, path, length) ? find(node, &split, 0, split.count) : NULL;
}

// `key` is NULL for an item of a list.
static pn_node *add_empty_child(pn_document *document, pn_node *parent, const step *key,
                                const char *source, pn_error *error)
{
    const char *name = key ? pn_document_add_text(document, key->text, (size_t)key->length) : NULL;
    pn_node *child = pn_document_add_node(document, PN_NOTHING, source, 0);
    if (child && (name || !key) && pn_node_add_child(document, parent, child, name))
        return child;
    pn_fail_memory(error);
    return NULL;
}

static pn_node *add_item(pn_document *document, pn_node *list, const char *source, pn_error *error)
{
    if (list->kind == PN_NOTHING)
        list->kind = PN_LIST;
    if (list->kind == PN_LIST)
        return add_empty_child(document, list, NULL, source, error);
    pn_fail(error, "%s: '+' adds to a list, and there is none before it", source);
    return NULL;
}

// The child that the step names. It is added to a mapping that lacks it.
static pn_node *step_into(pn_document *document, pn_node *node, step named, const char *source,
                          pn_error *error)
{
    if (is_named(named, "+"))
        return add_item(document, node, source, error);
    size_t index = index_of(node, named);
    if (index < node->children.count)
        return node->children.items[index];
    if (node->kind == PN_LIST) {
        pn_fail(error, "%s: '%.*s' is no name, and no place counted from 0, in a list of %u",
                source, named.length, named.text, node->children.count);
        return NULL;
    }
    if (node->kind != PN_MAPPING)
        *node = (pn_node){PN_MAPPING, .key = node->key, .parent = node->parent, .source = source};
    return add_empty_child(document, node, &named, source, error);
}

bool pn_setting_is_removal(const char *setting)
{
    const char *equals = strchr(setting, '=');
    return equals && !equals[1 + strspn(equals + 1, " ")];
}

// An item of `robots` inherits the keys of `robot`, so only a null takes one of those from it.
static bool is_inherited(const pn_document *document, const dotted_path *path)
{
    return path->count > 2 && is_named(path->steps[0], "robots") &&
           find(pn_node_find(document->root, "robot"), path, 2, path->count);
}

static void remove_path(pn_document *document, const dotted_path *path)
{
    pn_node *parent = find(document->root, path, 0, path->count - 1);
    size_t index = parent ? index_of(parent, path->steps[path->count - 1]) : 0;
    if (parent && index < parent->children.count)
        pn_node_remove_child(parent, index);
}

static bool set_path(pn_document *document, const dotted_path *path, const char *text,
                     const char *source, pn_error *error)
{
    pn_node *value = pn_yaml_tree(document, text, source, false, error);
    pn_node *target = value ? document->root : NULL;
    for (size_t i = 0; target && i < path->count; i++)
        target = step_into(document, target, path->steps[i], source, error);
    if (!target)
        return false;
    value->key = target->key;
    value->parent = target->parent;
    *target = *value;
    for (size_t i = 0; i < target->children.count; i++)
        target->children.items[i]->parent = target;
    return true;
}

bool pn_setting_apply(pn_document *document, const char *setting, pn_error *error)
{
    char *source = pn_text_format("%s: setting '%s'", document->root->source, setting);
    if (!pn_arena_adopt(&document->memory, source))
        return pn_fail_memory(error);
    const char *equals = strchr(setting, '=');
    if (!equals)
        return pn_fail(error, "%s: it must read KEY=VALUE", source);
    dotted_path path;
    if (!split_path(&path, setting, (size_t)(equals - setting)))
        return pn_fail(error, "%s: the key must be a dotted path, such as robot.radius", source);
    if (!pn_setting_is_removal(setting) || is_inherited(document, &path))
        return set_path(document, &path, equals + 1, source, error);
    remove_path(document, &path);
    return true;
}
