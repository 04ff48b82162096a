#include "scenes/document/rewrite.h"

#include "base/number.h"
#include "base/text.h"
#include "scenes/document/yaml_text.h"
#include "scenes/document/yaml_tree.h"

#include <stdlib.h>
#include <string.h>

// Marks a byte for deletion. It cannot occur in valid YAML.
static const char DELETED = '\x01';

static size_t line_start(const char *text, size_t at)
{
    while (at > 0 && text[at - 1] != '\n')
        at--;
    return at;
}

static size_t line_end(const char *text, size_t at)
{
    return at + strcspn(text + at, "\n");
}

static int column(const char *text, size_t at)
{
    return (int)(at - line_start(text, at));
}

static bool starts_line(const char *text, size_t at)
{
    return strspn(text + line_start(text, at), " \t") >= (size_t)column(text, at);
}

// Skips blanks, line ends and comments.
static size_t next_token(const char *text, size_t at)
{
    while (text[at += strspn(text + at, " \t\n")] == '#')
        at = line_end(text, at);
    return at;
}

// The start of the node, after its anchor and its tag.
static size_t content_start(const char *text, const pn_node *node)
{
    size_t at = pn_node_span(node)->start;
    while (at < pn_node_span(node)->end && (text[at] == '&' || text[at] == '!'))
        at = next_token(text, at + strcspn(text + at, " \t\n"));
    return at < pn_node_span(node)->end ? at : pn_node_span(node)->end;
}

// Copies the text up to `from`, and skips to `to`. The caller writes the replacement.
static void splice(pn_rewrite *self, size_t from, size_t to)
{
    if (from > self->copied)
        fwrite(self->text + self->copied, 1, from - self->copied, self->stream);
    self->copied = to;
}

static bool is_written(const pn_node *node)
{
    return node && pn_node_span(node)->end > 0;
}

static bool check_not_alias(const pn_rewrite *self, const pn_node *collection)
{
    return (is_written(collection) && !pn_node_span(collection)->is_alias) ||
           pn_fail_node(self->error, collection,
                        "it is a copy through an alias; write it out to change it here");
}

static pn_node *parse_value(pn_rewrite *self, const char *value)
{
    return pn_yaml_tree(&self->document, value, self->document.root->source, false, self->error);
}

static bool same_scalars(const pn_node *a, const pn_node *b)
{
    double first = 0;
    double second = 0;
    return strcmp(a->text, b->text) == 0 ||
           (pn_parse_real(a->text, &first) && pn_parse_real(b->text, &second) && first == second);
}

// The first node of `read` that is not as expected, or NULL. A list that has lost its last item
// may read as nothing.
// NOLINTNEXTLINE(misc-no-recursion): the parser bounds the depth
static const pn_node *find_difference(const pn_node *expected, const pn_node *read)
{
    if (expected->children.count != read->children.count ||
        (expected->kind != read->kind && (expected->kind != PN_LIST || read->kind != PN_NOTHING)))
        return read;
    if (read->kind == PN_SCALAR)
        return same_scalars(expected, read) ? NULL : read;
    const pn_node *found = NULL;
    for (size_t i = 0; !found && i < read->children.count; i++) {
        const pn_node *child = read->children.items[i];
        const pn_node *counterpart =
            child->key ? pn_node_child(expected, child->key) : expected->children.items[i];
        found = counterpart ? find_difference(counterpart, child) : child;
    }
    return found;
}

bool pn_rewrite_begin(pn_rewrite *self, const char *text, const char *path, pn_error *error)
{
    *self = (pn_rewrite){.text = text, .error = error, .document.has_spans = true};
    self->stream = pn_file_open_memory(&self->result);
    if (!self->stream)
        return pn_fail_memory(error);
    if (!pn_yaml_parse(&self->document, text, path, error))
        return false;
    self->is_json = pn_node_span(self->document.root)->is_flow &&
                    text[pn_node_span(self->document.root)->head] == '"';
    return true;
}

static bool check_result(const pn_rewrite *self)
{
    const pn_node *root = self->document.root;
    pn_document read = {0};
    bool is_valid =
        pn_yaml_parse(&read, self->result.data, root->source, NULL) ||
        pn_fail(self->error,
                "%s: the change would break the file, as by taking away an anchor that is "
                "in use; make it in a text editor",
                root->source);
    const pn_node *other = is_valid ? find_difference(root, read.root) : NULL;
    if (other)
        is_valid =
            pn_fail_node(self->error, other,
                         "this would change too, since it shares its value through an anchor");
    pn_document_free(&read);
    return is_valid;
}

char *pn_rewrite_end(pn_rewrite *self, bool changed)
{
    if (changed)
        fputs(self->text + self->copied, self->stream);
    bool is_valid =
        pn_file_close_memory(&self->result, self->stream, changed ? self->error : NULL) &&
        changed && check_result(self);
    pn_document_free(&self->document);
    if (is_valid)
        return self->result.data;
    free(self->result.data);
    return NULL;
}

static bool is_same_size_tuple(const pn_node *node, const pn_node *wanted)
{
    bool alike = node->kind == PN_LIST && wanted->kind == PN_LIST &&
                 !pn_node_span(node)->is_alias && node->children.count == wanted->children.count;
    for (size_t i = 0; alike && i < node->children.count; i++)
        alike = node->children.items[i]->kind == PN_SCALAR &&
                wanted->children.items[i]->kind == PN_SCALAR;
    return alike;
}

static void replace_scalar(pn_rewrite *self, const pn_node *node, const pn_node *wanted)
{
    if (same_scalars(node, wanted))
        return;
    size_t start = content_start(self->text, node);
    size_t end = pn_node_span(node)->end;
    while (end > start && self->text[end - 1] == '\n') // a block scalar ends with newlines
        end--;
    splice(self, start, end);
    pn_yaml_print_text(self->stream, wanted->text, strchr("\"'", self->text[start]) != NULL);
}

static void expect(pn_node *node, const pn_node *wanted)
{
    const char *key = node->key;
    *node = *wanted;
    node->key = key;
}

bool pn_rewrite_value(pn_rewrite *self, pn_node *node, const char *value)
{
    pn_node *wanted =
        is_written(node) || check_not_alias(self, node) ? parse_value(self, value) : NULL;
    if (!wanted)
        return false;
    if (node->kind == PN_SCALAR && wanted->kind == PN_SCALAR) {
        replace_scalar(self, node, wanted);
    } else if (is_same_size_tuple(node, wanted)) {
        for (size_t i = 0; i < node->children.count; i++)
            replace_scalar(self, node->children.items[i], wanted->children.items[i]);
    } else if (pn_node_span(node)->is_alias || node->children.count == 0) {
        size_t start = content_start(self->text, node);
        splice(self, start, pn_node_span(node)->end);
        fprintf(self->stream, "%s%s", start == pn_node_span(node)->end ? " " : "", value);
    } else {
        return pn_fail_node(self->error, node, "it does not have the form of %s", value);
    }
    expect(node, wanted);
    return true;
}

// Prepares a new entry of a flow collection after the value that ends at `end`. It gets its own
// line if the first entry has one. Returns the text that must follow the new entry.
static const char *open_flow_entry(pn_rewrite *self, const pn_node *collection, size_t end)
{
    const char *text = self->text;
    size_t head = pn_node_span(collection)->head;
    if (end == 0) {
        size_t inside = content_start(text, collection) + 1;
        splice(self, inside, inside);
        return "";
    }
    size_t rest = end + strspn(text + end, " \t");
    bool has_comma = text[rest] == ',';
    rest += has_comma ? 1 + strspn(text + rest + 1, " \t") : 0;
    splice(self, end, end);
    if (!starts_line(text, head) || !strchr("#\n", text[rest])) {
        fputs(", ", self->stream);
        return "";
    }
    fputs(has_comma ? "" : ",", self->stream);
    splice(self, line_end(text, rest), line_end(text, rest));
    fprintf(self->stream, "\n%.*s", column(text, head), text + line_start(text, head));
    return has_comma ? "," : "";
}

// Starts a new line after the line of the value that ends at `end`.
static void open_line(pn_rewrite *self, size_t end, int indent)
{
    size_t at = line_end(self->text, end - (self->text[end - 1] == '\n'));
    splice(self, at, at);
    fprintf(self->stream, "\n%*s", indent, "");
}

static bool expect_child(pn_rewrite *self, pn_node *parent, const char *key, const char *value)
{
    pn_node *wanted = parse_value(self, value);
    pn_node *merged = key ? pn_node_child(parent, key) : NULL;
    if (wanted && merged)
        expect(merged, wanted);
    return wanted && (merged || pn_node_add_child(&self->document, parent, wanted, key) ||
                      pn_fail_memory(self->error));
}

bool pn_rewrite_key(pn_rewrite *self, pn_node *mapping, const char *key, const char *value,
                    const char *after)
{
    if (mapping->kind != PN_MAPPING)
        return pn_fail_node(self->error, mapping, "must hold keys with values");
    if (!check_not_alias(self, mapping))
        return false;
    if (is_written(pn_node_child(mapping, key)))
        return pn_rewrite_value(self, pn_node_child(mapping, key), value);

    const pn_node *before = after ? pn_node_child(mapping, after) : NULL;
    size_t end = is_written(before) ? pn_node_span(before)->end : pn_node_span(mapping)->tail;
    const char *ending = "";
    if (pn_node_span(mapping)->is_flow)
        ending = open_flow_entry(self, mapping, end);
    else
        open_line(self, end, column(self->text, pn_node_span(mapping)->head));
    pn_yaml_print_text(self->stream, key, self->is_json);
    fprintf(self->stream, ": %s%s", value, ending);
    return expect_child(self, mapping, key, value);
}

static bool find_dash(const pn_rewrite *self, const pn_node *item, size_t *dash)
{
    size_t at = pn_node_span(item)->start;
    while (at > 0 && strchr(" \t\n", self->text[at - 1]))
        at--;
    *dash = at - 1;
    return (at > 0 && self->text[*dash] == '-' && starts_line(self->text, *dash)) ||
           pn_fail_node(self->error, item, "a comment parts it from its dash");
}

// `item` is the pair between braces.
static bool append_to_list(pn_rewrite *self, pn_node *list, const char *pair, const char *item)
{
    if (!check_not_alias(self, list))
        return false;
    if (pn_node_span(list)->is_flow) {
        const char *ending = open_flow_entry(self, list, pn_node_span(list)->tail);
        fprintf(self->stream, "%s%s", item, ending);
    } else {
        const pn_node *last = list->children.items[list->children.count - 1];
        size_t dash = 0;
        if (!find_dash(self, last, &dash))
            return false;
        open_line(self, pn_node_span(list)->tail, column(self->text, dash));
        fprintf(self->stream, "- %s", pn_node_span(last)->is_flow ? item : pair);
    }
    return expect_child(self, list, NULL, item);
}

// `list` is the pair between braces and brackets.
static bool start_list(pn_rewrite *self, pn_node *mapping, const char *key, const char *pair,
                       const char *list)
{
    const pn_node *empty = pn_node_child(mapping, key);
    if (mapping->kind != PN_MAPPING || pn_node_span(mapping)->is_flow ||
        (empty && (pn_node_span(empty)->start < pn_node_span(empty)->end || !is_written(empty))))
        return pn_rewrite_key(self, mapping, key, list, NULL);
    if (!check_not_alias(self, mapping))
        return false;
    int indent = column(self->text, pn_node_span(mapping)->head);
    open_line(self, empty ? pn_node_span(empty)->end : pn_node_span(mapping)->tail, indent);
    if (!empty)
        fprintf(self->stream, "%s:\n%*s", key, indent, "");
    fprintf(self->stream, "- %s", pair);
    return expect_child(self, mapping, key, list);
}

bool pn_rewrite_append(pn_rewrite *self, pn_node *mapping, const char *key, const char *pair)
{
    pn_node *list = pn_node_find(mapping, key);
    if (list && list->kind != PN_LIST)
        return pn_fail_node(self->error, list, "must be a list");
    char *value = pn_text_format(list ? "{%s}" : "[{%s}]", pair);
    if (!value)
        return pn_fail_memory(self->error);
    bool added = list ? append_to_list(self, list, pair, value)
                      : start_list(self, mapping, key, pair, value);
    free(value);
    return added;
}

// Comments and blanks are kept.
static void mark_deleted(char *text, size_t from, size_t to)
{
    for (size_t at = next_token(text, from); at < to; at = next_token(text, at + 1))
        text[at] = DELETED;
}

// Removes the marked bytes in place. False if that leaves the line blank.
static bool compact_line(char *line)
{
    if (!strchr(line, DELETED))
        return true;
    const char gap[] = {DELETED, ' ', '\t', '\0'};
    char *to = line;
    bool is_blank = true;
    for (const char *from = line; *from;) {
        if (*from == DELETED) {
            size_t size = strspn(from, gap);
            bool precedes_comment = from[size] == '#' && !is_blank && from[size - 1] != DELETED;
            from += size - precedes_comment;
        } else {
            is_blank &= *from == ' ' || *from == '\t';
            *to++ = *from++;
        }
    }
    *to = '\0';
    return !is_blank;
}

// Also marks the item's dash or comma.
static bool mark_item_deleted(const pn_rewrite *self, char *text, const pn_node *list, size_t index)
{
    const pn_node *item = list->children.items[index];
    size_t separator = next_token(text, pn_node_span(item)->end);
    if (!pn_node_span(list)->is_flow && !find_dash(self, item, &separator))
        return false;
    if (pn_node_span(list)->is_flow && text[separator] != ',' && index > 0)
        separator = next_token(text, pn_node_span(list->children.items[index - 1])->end);
    if (!pn_node_span(list)->is_flow || text[separator] == ',')
        text[separator] = DELETED;
    mark_deleted(text, pn_node_span(item)->start, pn_node_span(item)->end);
    return true;
}

bool pn_rewrite_remove(pn_rewrite *self, pn_node *list, size_t index)
{
    char *text = strdup(self->text);
    if (!text)
        return pn_fail_memory(self->error);
    bool marked = check_not_alias(self, list) && mark_item_deleted(self, text, list, index);
    for (char *rest = text, *line; marked && (line = pn_text_next_line(&rest));)
        if (compact_line(line))
            fprintf(self->stream, self->text[rest - text - 1] == '\n' ? "%s\n" : "%s", line);
    free(text);
    self->copied = strlen(self->text);
    pn_node_remove_child(list, index);
    return marked;
}
