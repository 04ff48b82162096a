#include "scenes/document/document.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// A list of this many children keeps its buffer, since a copy would double its memory.
static const size_t LONG_LIST = 65536;

pn_node *pn_document_add_node(pn_document *document, pn_node_kind kind, const char *source,
                              size_t line)
{
    size_t span_size = document->has_spans ? sizeof(pn_text_span) : 0;
    pn_node *added = pn_arena_object(&document->memory, sizeof *added + span_size);
    if (!added)
        return NULL;
    *added = (pn_node){kind & 3, .line = line & PN_MAX_LINE, .source = source};
    if (document->has_spans)
        *pn_node_span(added) = (pn_text_span){0};
    document->node_count++;
    return added;
}

pn_text_span *pn_node_span(const pn_node *node)
{
    return (pn_text_span *)(node + 1);
}

char *pn_document_add_text(pn_document *document, const char *text, size_t length)
{
    return pn_arena_text(&document->memory, text, strnlen(text, length));
}

// Gives the node an array of its own, for `capacity` children.
static bool move_children(pn_document *document, pn_node *node, size_t capacity)
{
    pn_node **items = pn_arena_object(&document->memory, capacity * sizeof *items);
    if (!items)
        return false;
    for (size_t i = 0; i < node->children.count; i++)
        items[i] = node->children.items[i];
    node->children.items = items;
    return true;
}

bool pn_node_share_child(pn_document *document, pn_node *parent, pn_node *child)
{
    size_t count = parent->children.count;
    if (!parent->has_room || (count & (count - 1)) == 0) {
        size_t capacity = 1;
        while (capacity <= count)
            capacity *= 2;
        if (!move_children(document, parent, capacity))
            return false;
        parent->has_room = true;
    }
    parent->children.items[parent->children.count++] = child;
    return true;
}

bool pn_node_add_child(pn_document *document, pn_node *parent, pn_node *child, const char *key)
{
    child->parent = parent;
    child->key = key;
    return pn_node_share_child(document, parent, child);
}

void pn_node_remove_child(pn_node *parent, size_t index)
{
    pn_node **gap = parent->children.items + index;
    memmove(gap, gap + 1, (--parent->children.count - index) * sizeof *gap);
}

bool pn_node_collect_child(pn_node_buffer *buffer, pn_node *parent, pn_node *child, const char *key)
{
    child->parent = parent;
    child->key = key;
    if (!PN_PUSH(*buffer, child))
        return false;
    parent->children.items = buffer->items;
    parent->children.count++;
    return true;
}

bool pn_node_store_children(pn_document *document, pn_node_buffer *buffer, pn_node *parent)
{
    size_t count = buffer->count;
    buffer->count = 0;
    if (count < LONG_LIST)
        return count == 0 || move_children(document, parent, count);
    *buffer = (pn_node_buffer){0};
    return pn_arena_adopt(&document->memory, parent->children.items);
}

void pn_document_free(pn_document *document)
{
    pn_arena_free(&document->memory);
    *document = (pn_document){0};
}

pn_node *pn_node_child(const pn_node *mapping, const char *key)
{
    for (size_t i = 0; mapping && mapping->kind == PN_MAPPING && i < mapping->children.count; i++) {
        pn_node *child = mapping->children.items[i];
        if (child->key[0] == key[0] && strcmp(child->key, key) == 0)
            return child;
    }
    return NULL;
}

pn_node *pn_node_find(const pn_node *mapping, const char *key)
{
    pn_node *found = pn_node_child(mapping, key);
    return found && found->kind != PN_NOTHING ? found : NULL;
}

// Others may share a child that was itself inherited, so it is copied before it changes.
static pn_node *unshared(pn_document *document, pn_node *mapping, pn_node *child)
{
    if (child->parent == mapping)
        return child;
    pn_node *copy = pn_document_add_node(document, PN_MAPPING, child->source, child->line);
    if (!copy)
        return NULL;
    copy->key = child->key;
    copy->parent = child->parent;
    for (size_t i = 0; i < child->children.count; i++)
        if (!pn_node_share_child(document, copy, child->children.items[i]))
            return NULL;
    for (size_t i = 0; i < mapping->children.count; i++)
        if (mapping->children.items[i] == child)
            mapping->children.items[i] = copy;
    return copy;
}

// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth
bool pn_node_inherit(pn_document *document, pn_node *mapping, const pn_node *defaults,
                     pn_exclusion_fn *is_excluded)
{
    if (!defaults || mapping == defaults || mapping->kind != PN_MAPPING ||
        defaults->kind != PN_MAPPING)
        return true;
    uint32_t own_count = mapping->children.count;
    for (size_t i = 0; i < defaults->children.count; i++) {
        pn_node *inherited = defaults->children.items[i];
        pn_node before = *mapping;
        before.children.count = own_count;
        if (is_excluded && is_excluded(&before, inherited))
            continue;
        pn_node *own = pn_node_child(&before, inherited->key);
        if (!own && !pn_node_share_child(document, mapping, inherited))
            return false;
        if (!own || own->kind != PN_MAPPING || inherited->kind != PN_MAPPING)
            continue;
        own = unshared(document, mapping, own);
        if (!own || !pn_node_inherit(document, own, inherited, is_excluded))
            return false;
    }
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
    size_t index = 0;
    while (index < parent->children.count && parent->children.items[index] != node)
        index++;
    snprintf(name + used, size - used, "%s%zu", dot, index);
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
