#include "scenes/document/yaml_tree.h"

#include "base/text.h"
#include "scenes/document/surrogates.h"

#include <stdlib.h>
#include <string.h>
#include <yaml.h>

// Keys, anchors and directives are found by linear search, so their numbers are limited.
enum {
    MAX_KEYS = 256,
    MAX_ANCHORS = 1024,
    MAX_DIRECTIVES = 64,
};

// A few lines of aliases can expand to billions of values.
static const size_t MAX_COPIES = 500000;

typedef struct anchor {
    const char *name;
    const pn_node *node;
} anchor;

typedef struct builder {
    pn_document *document;
    const char *text, *source;
    bool has_lines;
    pn_error *error;
    yaml_parser_t parser;
    yaml_event_t event; // the latest
    PN_ARRAY(anchor) anchors;
    pn_node_buffer children[PN_MAX_NESTING + 1]; // of the open collection at each depth
    size_t copies;
    bool has_surrogates;
    size_t characters, bytes; // the same position in the text, in both units
} builder;

// Converts libyaml's position in characters to bytes. Positions come nearly in order, so this
// continues from the last one.
static uint32_t offset_of(builder *self, yaml_mark_t mark)
{
    for (; self->characters < mark.index && self->text[self->bytes]; self->characters++)
        while ((self->text[++self->bytes] & 0xC0) == 0x80)
            continue;
    for (; self->characters > mark.index; self->characters--)
        while ((self->text[--self->bytes] & 0xC0) == 0x80)
            continue;
    return (uint32_t)self->bytes;
}

static bool fail_at(const builder *self, yaml_mark_t mark, const char *cause)
{
    return self->has_lines ? pn_fail_at(self->error, self->source, mark.line + 1, "%s", cause)
                           : pn_fail(self->error, "%s: %s", self->source, cause);
}

static bool fail_here(const builder *self, const char *cause)
{
    return fail_at(self, self->event.start_mark, cause);
}

static const char *first_word_of(const char *text, size_t line)
{
    for (; *text && line > 0; text++)
        line -= *text == '\n';
    return text + strspn(text, " ");
}

// Whether the line starts like "start:[1, 4]", which YAML reads as plain text and not as a key.
static bool lacks_space(const char *text, size_t line)
{
    const char *word = first_word_of(text, line);
    size_t length = strspn(word, "abcdefghijklmnopqrstuvwxyz_");
    return length > 0 && word[length] == ':' && !strchr(" \t\n", word[length + 1]);
}

// A common cause of bad syntax on the line, or NULL.
static const char *find_common_mistake(const char *text, size_t line)
{
    text = first_word_of(text, line);
    if (*text == '\t')
        return "a tab is used as indentation, and YAML needs spaces";
    bool is_fence = strncmp(text, "```", 3) == 0;
    return is_fence ? "the ``` of a Markdown block was copied with the text; delete it" : NULL;
}

static bool fail_syntax(const builder *self)
{
    const yaml_parser_t *parser = &self->parser;
    yaml_mark_t mark = parser->problem_mark;
    if (parser->error == YAML_MEMORY_ERROR)
        return pn_fail_memory(self->error);
    if (parser->error == YAML_READER_ERROR) // it has only an offset
        for (size_t i = 0; i < parser->problem_offset && self->text[i]; i++)
            mark.line += self->text[i] == '\n';
    if (find_common_mistake(self->text, mark.line))
        return fail_at(self, mark, find_common_mistake(self->text, mark.line));
    for (size_t back = 0; back <= 1 && back <= mark.line; back++)
        if (lacks_space(self->text, mark.line - back))
            return fail_at(self, (yaml_mark_t){.line = mark.line - back},
                           "a space is missing after the key's colon");
    pn_error cause;
    if (parser->context && self->has_lines)
        pn_fail(&cause, "this is not valid YAML: %s %s that starts on line %zu", parser->problem,
                parser->context, parser->context_mark.line + 1);
    else
        pn_fail(&cause, "this is not valid YAML: %s", parser->problem);
    return fail_at(self, mark, cause.message);
}

static bool advance(builder *self)
{
    yaml_event_delete(&self->event);
    return yaml_parser_parse(&self->parser, &self->event) || fail_syntax(self);
}

static size_t line_here(const builder *self)
{
    return self->has_lines ? self->event.start_mark.line + 1 : 0;
}

static pn_node *new_node(builder *self, pn_node_kind kind, int depth)
{
    if (depth > PN_MAX_NESTING || self->document->node_count >= PN_MAX_NODES) {
        fail_here(self, depth > PN_MAX_NESTING
                            ? "lists and mappings are nested deeper than the limit of 32"
                            : "the file holds more than the limit of 4 million values");
        return NULL;
    }
    pn_node *node = pn_document_add_node(self->document, kind, self->source, line_here(self));
    if (!node)
        pn_fail_memory(self->error);
    return node;
}

static bool add_child(builder *self, pn_node *parent, pn_node *child, const char *key, int depth)
{
    return child && (pn_node_collect_child(&self->children[depth], parent, child, key) ||
                     pn_fail_memory(self->error));
}

// Returns the collection, or NULL if memory ran out.
static pn_node *close_collection(builder *self, pn_node *collection, int depth)
{
    if (pn_node_store_children(self->document, &self->children[depth], collection))
        return collection;
    pn_fail_memory(self->error);
    return NULL;
}

// NOLINTNEXTLINE(misc-no-recursion): new_node bounds the depth
static pn_node *copy(builder *self, const pn_node *original, int depth)
{
    if (++self->copies > MAX_COPIES) {
        fail_here(self, "aliases stand for more than the limit of 500000 values");
        return NULL;
    }
    pn_node *node = new_node(self, original->kind, depth);
    if (!node)
        return NULL;
    node->text = original->text;
    for (size_t i = 0; i < original->children.count; i++) {
        const pn_node *child = original->children.items[i];
        if (!add_child(self, node, copy(self, child, depth + 1), child->key, depth))
            return NULL;
    }
    return close_collection(self, node, depth);
}

static pn_node *build_alias(builder *self, int depth)
{
    for (size_t i = self->anchors.count; i-- > 0;)
        if (strcmp(self->anchors.items[i].name, (const char *)self->event.data.alias.anchor) == 0)
            return copy(self, self->anchors.items[i].node, depth);
    fail_here(self, "this alias names no anchor that is complete before it");
    return NULL;
}

static bool is_null(const yaml_event_t *scalar)
{
    const char *text = (const char *)scalar->data.scalar.value;
    if (scalar->data.scalar.style != YAML_PLAIN_SCALAR_STYLE)
        return false;
    return scalar->data.scalar.length == strlen("null")
               ? strcmp(text, "null") == 0 || strcmp(text, "Null") == 0 || strcmp(text, "NULL") == 0
               : !*text || (*text == '~' && !text[1]);
}

static const char *scalar_text(builder *self)
{
    char *value = (char *)self->event.data.scalar.value;
    size_t length = self->event.data.scalar.length;
    if (strlen(value) < length ||
        (memchr(value, PN_UNREADABLE[0], length) && strstr(value, PN_UNREADABLE))) {
        fail_here(self, "this holds a character that cannot be read; save the file as UTF-8");
        return NULL;
    }
    if (length > PN_MAX_SCALAR) {
        fail_here(self, "a value is longer than the limit of 4096 bytes");
        return NULL;
    }
    if (self->has_surrogates)
        pn_surrogates_unmask(value,
                             self->event.data.scalar.style == YAML_DOUBLE_QUOTED_SCALAR_STYLE);
    const char *text = pn_document_add_text(self->document, value, length);
    if (!text)
        pn_fail_memory(self->error);
    return text;
}

static pn_node *build_scalar(builder *self, int depth)
{
    pn_node *node = new_node(self, is_null(&self->event) ? PN_NOTHING : PN_SCALAR, depth);
    if (node)
        node->text = scalar_text(self);
    return node && node->text ? node : NULL;
}

static pn_node *build(builder *self, int depth);

// Moves on to a collection's next key or item, or to its end.
static bool advance_within(builder *self, pn_node *collection)
{
    bool advanced = advance(self);
    if (advanced && self->document->has_spans && pn_node_span(collection)->tail == 0)
        pn_node_span(collection)->head = offset_of(self, self->event.start_mark);
    return advanced;
}

static void extend_span(const builder *self, const pn_node *collection, const pn_node *value)
{
    if (self->document->has_spans)
        pn_node_span(collection)->tail = pn_node_span(value)->end;
}

// NOLINTNEXTLINE(misc-no-recursion): new_node bounds the depth
static pn_node *build_list(builder *self, int depth)
{
    pn_node *list = new_node(self, PN_LIST, depth);
    while (list && advance_within(self, list)) {
        if (self->event.type == YAML_SEQUENCE_END_EVENT)
            return close_collection(self, list, depth);
        pn_node *item = build(self, depth + 1);
        if (!add_child(self, list, item, NULL, depth))
            break;
        extend_span(self, list, item);
    }
    return NULL;
}

// The merge key `<<` adds the keys that a mapping lacks, from one mapping or a list of mappings.
static bool merge(builder *self, pn_node *mapping, pn_node *merged, int depth)
{
    bool is_list = merged->kind == PN_LIST;
    for (size_t i = 0; i < (is_list ? merged->children.count : 1); i++) {
        const pn_node *source = is_list ? merged->children.items[i] : merged;
        if (source->kind != PN_MAPPING || mapping->children.count > MAX_KEYS)
            return pn_fail_node(self->error, merged, "<< needs a mapping, or a short list of them");
        for (size_t k = 0; k < source->children.count; k++) {
            pn_node *child = source->children.items[k];
            if (!pn_node_child(mapping, child->key) &&
                !add_child(self, mapping, child, child->key, depth))
                return false;
        }
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): new_node bounds the depth
static bool build_pair(builder *self, pn_node *mapping, pn_node **merged, int depth)
{
    if (self->event.type != YAML_SCALAR_EVENT)
        return fail_here(self, "a key must be a plain name");
    if (mapping->children.count == MAX_KEYS)
        return fail_here(self, "a mapping has more than the limit of 256 keys");
    size_t line = line_here(self);
    const char *key = scalar_text(self);
    if (!key || !advance(self))
        return false;
    pn_node *value = build(self, depth + 1);
    if (!value)
        return false;
    extend_span(self, mapping, value);
    value->line = line & PN_MAX_LINE;
    bool is_merge = strcmp(key, "<<") == 0;
    const pn_node *duplicate = is_merge ? *merged : pn_node_child(mapping, key);
    if (duplicate)
        return pn_fail_node(self->error, value, "duplicate key '%s', which is also on line %d", key,
                            duplicate->line);
    if (is_merge)
        *merged = value;
    return is_merge || add_child(self, mapping, value, key, depth);
}

// NOLINTNEXTLINE(misc-no-recursion): new_node bounds the depth
static pn_node *build_mapping(builder *self, int depth)
{
    pn_node *mapping = new_node(self, PN_MAPPING, depth);
    pn_node *merged = NULL;
    while (mapping && advance_within(self, mapping)) {
        if (self->event.type == YAML_MAPPING_END_EVENT)
            return !merged || merge(self, mapping, merged, depth)
                       ? close_collection(self, mapping, depth)
                       : NULL;
        if (!build_pair(self, mapping, &merged, depth))
            break;
    }
    return NULL;
}

static bool starts_flow(const yaml_event_t *event)
{
    if (event->type == YAML_SEQUENCE_START_EVENT)
        return event->data.sequence_start.style == YAML_FLOW_SEQUENCE_STYLE;
    return event->type == YAML_MAPPING_START_EVENT &&
           event->data.mapping_start.style == YAML_FLOW_MAPPING_STYLE;
}

static const char *anchor_name(const yaml_event_t *event)
{
    if (event->type == YAML_ALIAS_EVENT)
        return NULL;
    if (event->type == YAML_SCALAR_EVENT)
        return (const char *)event->data.scalar.anchor;
    return (const char *)(event->type == YAML_SEQUENCE_START_EVENT
                              ? event->data.sequence_start.anchor
                              : event->data.mapping_start.anchor);
}

static bool add_anchor(builder *self, anchor entry)
{
    if (self->anchors.count == MAX_ANCHORS)
        return fail_here(self, "the file has more than the limit of 1024 anchors");
    return (entry.name && PN_PUSH(self->anchors, entry)) || pn_fail_memory(self->error);
}

// `opening` has what is known at the node's first event, and the latest event is its last.
static void complete_span(builder *self, pn_text_span *span, pn_text_span opening)
{
    span->start = opening.start;
    span->is_alias = opening.is_alias;
    span->is_flow = opening.is_flow;
    // libyaml reports the end of a block at the next token, after any comments.
    bool is_block = !span->is_flow && span->tail > 0;
    span->end = is_block ? span->tail : offset_of(self, self->event.end_mark);
}

// The node that the latest event starts.
// NOLINTNEXTLINE(misc-no-recursion): new_node bounds the depth
static pn_node *build(builder *self, int depth)
{
    yaml_event_type_t type = self->event.type;
    pn_text_span opening = {.is_alias = type == YAML_ALIAS_EVENT,
                            .is_flow = starts_flow(&self->event)};
    if (self->document->has_spans)
        opening.start = offset_of(self, self->event.start_mark);
    const char *name = anchor_name(&self->event);
    bool is_anchored = name != NULL;
    if (is_anchored)
        name = pn_document_add_text(self->document, name, strlen(name));
    pn_node *node = type == YAML_ALIAS_EVENT            ? build_alias(self, depth)
                    : type == YAML_SCALAR_EVENT         ? build_scalar(self, depth)
                    : type == YAML_SEQUENCE_START_EVENT ? build_list(self, depth)
                                                        : build_mapping(self, depth);
    if (!node)
        return NULL;
    if (self->document->has_spans)
        complete_span(self, pn_node_span(node), opening);
    return !is_anchored || add_anchor(self, (anchor){name, node}) ? node : NULL;
}

// Skips document markers, up to the next node or the end of the stream. False on a syntax error.
static bool skip_to_content(builder *self)
{
    bool advanced = advance(self);
    while (advanced && (self->event.type == YAML_STREAM_START_EVENT ||
                        self->event.type == YAML_DOCUMENT_START_EVENT ||
                        self->event.type == YAML_DOCUMENT_END_EVENT ||
                        (self->event.type == YAML_SCALAR_EVENT && is_null(&self->event))))
        advanced = advance(self);
    return advanced;
}

static pn_node *build_stream(builder *self)
{
    if (!skip_to_content(self))
        return NULL;
    if (self->event.type == YAML_STREAM_END_EVENT)
        return new_node(self, PN_NOTHING, 0);
    pn_node *root = build(self, 0);
    if (!root || !skip_to_content(self))
        return NULL;
    if (self->event.type == YAML_STREAM_END_EVENT)
        return root;
    fail_here(self, "a second YAML document starts here, and a file holds only one");
    return NULL;
}

static bool is_no_break_space(const char *at)
{
    return at[0] == '\xC2' && at[1] == '\xA0';
}

static const char *next_line(const char *text)
{
    text += strcspn(text, "\n");
    return text + (*text == '\n');
}

// No-break spaces come with text that was copied from a web page, and would be read as part of a
// key.
static bool check_lines(const builder *self)
{
    int directives = 0;
    yaml_mark_t mark = {0};
    for (const char *text = self->text; *text; text = next_line(text), mark.line++) {
        const char *first = pn_text_skip_blanks(text);
        if (*first == '\n')
            continue;
        const char *colon = first + strcspn(first, ":#\"'\n");
        if (is_no_break_space(first) || (*colon == ':' && is_no_break_space(colon + 1)))
            return fail_at(self, mark, "a no-break space is used for a space; retype it");
        if (first[0] == '/' && first[1] == '/' && strchr(" \n", first[2]))
            return fail_at(self, mark, "a comment starts with #, not //");
        if (*text == '%' && ++directives > MAX_DIRECTIVES)
            return fail_at(self, mark, "the file has more than the limit of 64 directives");
    }
    return true;
}

// YAML allows tabs on a line that is blank or only a comment, and libyaml does not.
static void replace_tabs(char *text)
{
    for (; *text; text += next_line(text) - text) {
        const char *first = pn_text_skip_blanks(text);
        if (strchr("#\n", *first))
            memset(text, ' ', (size_t)(first - text));
    }
}

// Makes a copy in *prepared, but only of a text that libyaml may not read as it stands.
static bool prepare_text(builder *self, char **prepared)
{
    if (!strchr(self->text, '\t') && !strchr(self->text, '\\'))
        return true;
    self->text = *prepared = strdup(self->text);
    if (!*prepared)
        return false;
    replace_tabs(*prepared);
    self->has_surrogates = pn_surrogates_mask(*prepared);
    return true;
}

pn_node *pn_yaml_tree(pn_document *document, const char *text, const char *source, bool has_lines,
                      pn_error *error)
{
    builder self = {document, text, source, has_lines, .error = error};
    char *prepared = NULL;
    pn_node *root = NULL;
    if (!prepare_text(&self, &prepared) || !yaml_parser_initialize(&self.parser)) {
        pn_fail_memory(error);
    } else if (check_lines(&self)) {
        yaml_parser_set_input_string(&self.parser, (const unsigned char *)self.text,
                                     strlen(self.text));
        root = build_stream(&self);
    }
    yaml_event_delete(&self.event);
    yaml_parser_delete(&self.parser);
    for (int depth = 0; depth <= PN_MAX_NESTING; depth++)
        free(self.children[depth].items);
    free(self.anchors.items);
    free(prepared);
    return root;
}

bool pn_yaml_parse(pn_document *document, const char *text, const char *path, pn_error *error)
{
    const char *source = pn_document_add_text(document, path, strlen(path));
    if (!source)
        return pn_fail_memory(error);
    document->root = pn_yaml_tree(document, text, source, true, error);
    return document->root != NULL;
}
