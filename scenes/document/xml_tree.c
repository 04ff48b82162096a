#include "scenes/document/xml_tree.h"

#include <expat.h>
#include <stdio.h>
#include <string.h>

// Stands for a bare & while Expat reads the text.
static const char AMPERSAND = '\x7F';

typedef struct builder {
    pn_document *document;
    pn_error *error;
    bool failed;
    XML_Parser parser;
    pn_node *open[PN_MAX_NESTING + 1]; // the root, and the elements that have not ended
    int depth;
    char text[PN_MAX_SCALAR]; // since the last tag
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

static const char *add_text(pn_document *document, const char *text, size_t length)
{
    char *added = pn_document_add_text(document, text, length);
    for (char *next = added; next && (next = strchr(next, AMPERSAND));)
        *next = '&';
    return added;
}

static pn_node *add(builder *self, pn_node *parent, pn_node_kind kind, const char *key,
                    const char *text)
{
    pn_document *document = self->document;
    if (document->nodes.count == PN_MAX_NODES) {
        stop(self, "the file holds more than the limit of 4 million elements and attributes");
        return NULL;
    }
    pn_node *node = pn_document_add_node(
        document,
        (pn_node){kind, .source = parent->source, .line = XML_GetCurrentLineNumber(self->parser),
                  .text = *text ? add_text(document, text, PN_MAX_SCALAR) : ""});
    key = pn_document_add_text(document, key, PN_MAX_SCALAR);
    if (node && node->text && key && pn_node_add_child(parent, node, key))
        return node;
    stop(self, "out of memory");
    return NULL;
}

static void start_element(void *user, const char *tag, const char **attributes)
{
    builder *self = user;
    if (self->depth == PN_MAX_NESTING)
        stop(self, "elements are nested deeper than the limit of 32");
    pn_node *element =
        self->failed ? NULL : add(self, self->open[self->depth], PN_MAPPING, tag, "");
    if (!element)
        return;
    self->open[++self->depth] = element;
    self->length = 0;
    for (; *attributes && !self->failed; attributes += 2) {
        char key[64];
        snprintf(key, sizeof key, "@%s", attributes[0]);
        add(self, element, PN_SCALAR, key, attributes[1]);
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
    (void)tag;
    builder *self = user;
    if (self->failed)
        return;
    pn_node *element = self->open[self->depth--];
    if (self->length > 0)
        element->text = add_text(self->document, self->text,
                                 self->length - (self->text[self->length - 1] == ' '));
    if (!element->text)
        stop(self, "out of memory");
    self->length = 0;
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
        bool is_data = strncmp(text, "<![CDATA[", 9) == 0;
        const char *ending = is_data ? "]]>" : text[1] == '?' ? "?>" : "-->";
        if (!is_data && text[1] != '?' && strncmp(text, "<!--", 4) != 0) {
            text++;
            continue;
        }
        char *end = text + 2;
        while (*end && strncmp(end, ending, strlen(ending)) != 0)
            end++;
        if (!*end)
            return;
        for (end += strlen(ending); text < end; text++)
            if (!is_data && *text != '\n')
                *text = ' ';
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

bool pn_xml_tree(pn_document *document, char *text, const char *path, pn_error *error)
{
    const char *source = pn_document_add_text(document, path, strlen(path));
    document->root = pn_document_add_node(document, (pn_node){PN_MAPPING, .source = source});
    builder self = {document, error, .open = {document->root}};
    self.parser = source && document->root ? XML_ParserCreate("UTF-8") : NULL;
    if (!self.parser)
        return pn_fail_memory(error);
    XML_SetUserData(self.parser, &self);
    XML_SetElementHandler(self.parser, start_element, end_element);
    XML_SetCharacterDataHandler(self.parser, gather_text);
    XML_SetStartDoctypeDeclHandler(self.parser, start_doctype);
    pn_xml_blank_comments(text);
    hide_bare_ampersands(text);
    bool parsed = XML_Parse(self.parser, text, (int)strlen(text), XML_TRUE) == XML_STATUS_OK;
    if (!parsed && !self.failed)
        pn_fail_at(error, path, XML_GetCurrentLineNumber(self.parser),
                   "this is not valid XML, as an SDF world must be: %s",
                   XML_ErrorString(XML_GetErrorCode(self.parser)));
    XML_ParserFree(self.parser);
    return parsed;
}
