#include "tests/support/records.h"

#include "base/array.h"

#include <expat.h>
#include <stdlib.h>
#include <string.h>

// Unquotes the field at *rest in place, moves on to the next, and returns the separator between.
static char cut_field(char **rest)
{
    char *from = *rest;
    char *to = from;
    if (*from == '"') {
        for (from++; *from && (*from != '"' || *++from == '"'); from++)
            *to++ = *from;
    } else {
        from = to = from + strcspn(from, ",\"\r\n");
    }
    char separator = *from;
    if (separator != ',' && separator != '\n')
        fail_msg("a CSV field ends badly before \"%.20s\"", from);
    *to = '\0';
    *rest = from + 1;
    return separator;
}

csv parse_csv(const char *text)
{
    PN_ARRAY(const char *) fields = {0};
    csv table = {0};
    for (char *rest = format_text("%s", text); *rest;) {
        assert_true(PN_PUSH(fields, rest));
        if (cut_field(&rest) != '\n')
            continue;
        if (table.columns)
            table.rows++;
        else
            table.columns = fields.count;
        assert_int_equal(fields.count, (table.rows + 1) * table.columns);
    }
    assert_true(table.columns > 0);
    table.fields = keep(fields.items, free);
    return table;
}

csv read_csv(const char *path)
{
    return parse_csv(read_text(path));
}

const char *csv_text(csv table, size_t row, const char *column)
{
    for (size_t i = 0; i < table.columns && row < table.rows; i++)
        if (strcmp(table.fields[i], column) == 0)
            return table.fields[(row + 1) * table.columns + i];
    fail_msg("the table has no column %s in row %zu", column, row);
    return "";
}

double csv_number(csv table, size_t row, const char *column)
{
    char *end = NULL;
    double value = strtod(csv_text(table, row, column), &end);
    if (*end || end == csv_text(table, row, column))
        fail_msg("%s in row %zu is \"%s\"", column, row, csv_text(table, row, column));
    return value;
}

static void release_json(void *document)
{
    json_decref(document);
}

json_t *read_json(const char *path)
{
    json_error_t error;
    json_t *document = json_load_file(path, JSON_REJECT_DUPLICATES, &error);
    if (!document)
        fail_msg("%s:%d: %s", path, error.line, error.text);
    return keep(document, release_json);
}

const char *json_text(const json_t *object, const char *key)
{
    if (!json_is_string(json_object_get(object, key)))
        fail_msg("%s is not a string", key);
    return json_string_value(json_object_get(object, key));
}

double json_number(const json_t *object, const char *key)
{
    if (!json_is_number(json_object_get(object, key)))
        fail_msg("%s is not a number", key);
    return json_number_value(json_object_get(object, key));
}

static void gather_text(void *stream, const char *text, int length)
{
    fwrite(text, 1, (size_t)length, stream);
}

const char *read_xml_text(const char *path)
{
    size_t size = 0;
    const char *bytes = read_bytes(path, &size);
    char *text = NULL;
    size_t length = 0;
    FILE *stream = open_memstream(&text, &length);
    XML_Parser parser = XML_ParserCreate(NULL);
    XML_SetUserData(parser, stream);
    XML_SetCharacterDataHandler(parser, gather_text);
    if (XML_Parse(parser, bytes, (int)size, true) != XML_STATUS_OK)
        fail_msg("%s:%lu: %s", path, XML_GetCurrentLineNumber(parser),
                 XML_ErrorString(XML_GetErrorCode(parser)));
    XML_ParserFree(parser);
    fclose(stream);
    return keep(text, free);
}
