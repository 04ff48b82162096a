#include "scenes/document/xml_tree.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

// Stands for a bare & while Expat reads the text.
static const char AMPERSAND = '\x7F';

// Bytes. Expat copies what it is given, so it gets the text in pieces.
static const size_t PIECE = 1 << 16;

// Bytes. A longer text and the largest tree would not fit in 300 MB together, so such a text is
// checked against the limits before any tree is built.
static const size_t LONG_TEXT = 32 << 20;

enum {
    MAX_ATTRIBUTE_KEY = 63, // bytes
    RECENT_KEYS = 64,
};

typedef struct builder {
    pn_document *document;
    pn_error *error;
    bool failed;
    XML_Parser parser;
    size_t node_count;
    int depth;
    pn_node *open[PN_MAX_NESTING + 1]; // the root, and the elements that have not ended
    pn_node_buffer children[PN_MAX_NESTING + 1];
    const char *recent_keys[RECENT_KEYS]; // by their hashes, so that most keys are stored once
    char text[PN_MAX_SCALAR];             // since the last tag
    size_t length;
} builder;

static void stop(builder *self, const char *cause)
{
    if (!self->failed)
        pn_fail_at(self->error, self->open[0]->source, XML_GetCurrentLineNumber(self->parser), "%s",
                   cause);
    self->failed = true;
    XML_StopParser(self->parser, XML_FALSE);
}

static void count_start(void *user, const char *tag, const char **attributes)
{
    (void)tag;
    (void)attributes;
    builder *self = user;
    self->node_count += 1 + (size_t)XML_GetSpecifiedAttributeCount(self->parser) / 2;
    if (++self->depth > PN_MAX_NESTING)
        stop(self, "elements are nested deeper than the limit of 32");
    else if (self->node_count > PN_MAX_NODES)
        stop(self, "the file holds more than the limit of 4 million elements and attributes");
}

static void count_end(void *user, const char *tag)
{
    (void)tag;
    ((builder *)user)->depth--;
}

static const char *add_text(pn_document *document, const char *text, size_t length)
{
    char *added = pn_document_add_text(document, text, length);
    for (char *next = added; next && (next = strchr(next, AMPERSAND));)
        *next = '&';
    return added;
}

static const char *add_key(builder *self, const char *key)
{
    size_t hash = 0;
    for (const char *next = key; *next; next++)
        hash = 31 * hash + (unsigned char)*next;
    const char **recent = &self->recent_keys[hash % RECENT_KEYS];
    if (!*recent || strcmp(*recent, key) != 0)
        *recent = pn_document_add_text(self->document, key, PN_MAX_SCALAR);
    return *recent;
}

// Adds a child to the open element at that depth.
static pn_node *add(builder *self, int depth, pn_node_kind kind, const char *key, const char *text)
{
    pn_node *parent = self->open[depth];
    pn_node *node = pn_document_add_node(self->document, kind, parent->source,
                                         XML_GetCurrentLineNumber(self->parser));
    key = add_key(self, key);
    text = *text ? add_text(self->document, text, PN_MAX_SCALAR) : "";
    if (!node || !key || !text ||
        !pn_node_collect_child(&self->children[depth], parent, node, key)) {
        stop(self, "out of memory");
        return NULL;
    }
    node->text = text;
    return node;
}

static void start_element(void *user, const char *tag, const char **attributes)
{
    builder *self = user;
    count_start(self, tag, attributes);
    if (self->failed)
        return;
    self->open[self->depth] = add(self, self->depth - 1, PN_MAPPING, tag, "");
    self->length = 0;
    for (; *attributes && !self->failed; attributes += 2) {
        char key[MAX_ATTRIBUTE_KEY + 1] = "@";
        memcpy(key + 1, attributes[0], strnlen(attributes[0], MAX_ATTRIBUTE_KEY - 1));
        add(self, self->depth, PN_SCALAR, key, attributes[1]);
    }
}

// Longer text, such as a plugin's data, is truncated, because no reader here needs it.
static void gather_text(void *user, const char *text, int length)
{
    builder *self = user;
    for (int i = 0; i < length && self->length < sizeof self->text; i++) {
        bool is_blank = (unsigned char)text[i] <= ' ';
        if (!is_blank || (self->length > 0 && self->text[self->length - 1] != ' '))
            self->text[self->length++] = (char)(is_blank ? ' ' : text[i]);
    }
}

static void end_element(void *user, const char *tag)
{
    builder *self = user;
    if (self->failed)
        return;
    pn_node *element = self->open[self->depth];
    if (self->length > 0)
        element->text = add_text(self->document, self->text,
                                 self->length - (self->text[self->length - 1] == ' '));
    if (!element->text ||
        !pn_node_store_children(self->document, &self->children[self->depth], element))
        stop(self, "out of memory");
    self->length = 0;
    count_end(self, tag);
}

static void start_doctype(void *user, const char *name, const char *system, const char *identifier,
                          int has_definitions)
{
    (void)name;
    (void)system;
    (void)identifier;
    if (has_definitions)
        stop(user, "a DOCTYPE with definitions of its own cannot be read");
}

// Gazebo accepts "--" inside a comment, and comments or blank lines before "<?xml". Expat rejects
// them, so comments and declarations are replaced by spaces first.
void pn_xml_blank_comments(char *text)
{
    while ((text = strchr(text, '<'))) {
        bool is_data = text[1] == '!' && strncmp(text, "<![CDATA[", strlen("<![CDATA[")) == 0;
        bool is_comment = text[1] == '!' && text[2] == '-' && text[3] == '-';
        if (!is_data && !is_comment && text[1] != '?') {
            text++;
            continue;
        }
        const char *ending = is_data ? "]]>" : is_comment ? "-->" : "?>";
        char *end = strstr(text + 2, ending);
        if (!end)
            return;
        for (end += strlen(ending); !is_data && text < end; text++)
            *text = *text == '\n' ? '\n' : ' ';
        text = end;
    }
}

// Gazebo accepts an & that starts no reference, as in "R&D".
static void hide_bare_ampersands(char *text)
{
    static const char *const names[] = {"amp;", "lt;", "gt;", "quot;", "apos;"};
    while ((text = strchr(text, '&'))) {
        const char *name = ++text;
        bool is_reference =
            *name == '#' && name[1 + strspn(name + 1, "x0123456789abcdefABCDEF")] == ';';
        for (size_t i = 0; i < sizeof names / sizeof *names; i++)
            is_reference |= strncmp(name, names[i], strlen(names[i])) == 0;
        if (!is_reference)
            text[-1] = AMPERSAND;
    }
}

// Expat scans an unfinished tag again with each piece, so a piece is at least as long as that.
static bool feed(XML_Parser parser, const char *text, size_t size)
{
    for (size_t fed = 0, parsed = 0;;) {
        size_t piece = fed - parsed > PIECE ? fed - parsed : PIECE;
        bool is_last = piece >= size - fed;
        piece = is_last ? size - fed : piece;
        if (XML_Parse(parser, text + fed, (int)piece, is_last) != XML_STATUS_OK)
            return false;
        if (is_last)
            return true;
        fed += piece;
        if (XML_GetCurrentByteIndex(parser) > 0)
            parsed = (size_t)XML_GetCurrentByteIndex(parser);
    }
}

static bool parse(builder *self, const char *text, size_t size, bool builds_tree)
{
    self->node_count = self->document->node_count;
    self->parser = XML_ParserCreate("UTF-8");
    if (!self->parser)
        return pn_fail_memory(self->error);
    XML_SetUserData(self->parser, self);
    XML_SetElementHandler(self->parser, builds_tree ? start_element : count_start,
                          builds_tree ? end_element : count_end);
    XML_SetCharacterDataHandler(self->parser, builds_tree ? gather_text : NULL);
    XML_SetStartDoctypeDeclHandler(self->parser, start_doctype);
    bool parsed = feed(self->parser, text, size);
    if (!parsed && !self->failed)
        pn_fail_at(self->error, self->open[0]->source, XML_GetCurrentLineNumber(self->parser),
                   "this is not valid XML, as an SDF world must be: %s",
                   XML_ErrorString(XML_GetErrorCode(self->parser)));
    XML_ParserFree(self->parser);
    return parsed;
}

bool pn_xml_tree(pn_document *document, char *text, const char *path, pn_error *error)
{
    const char *source = pn_document_add_text(document, path, strlen(path));
    document->root = pn_document_add_node(document, PN_MAPPING, source, 0);
    if (!source || !document->root)
        return pn_fail_memory(error);
    pn_xml_blank_comments(text);
    hide_bare_ampersands(text);
    builder self = {document, error, .open = {document->root}};
    size_t size = strlen(text);
    bool parsed = (size <= LONG_TEXT || parse(&self, text, size, false)) &&
                  parse(&self, text, size, true) &&
                  (pn_node_store_children(document, &self.children[0], document->root) ||
                   pn_fail_memory(error));
    for (int depth = 0; depth <= PN_MAX_NESTING; depth++)
        free(self.children[depth].items);
    return parsed;
}
