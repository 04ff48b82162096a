// Strict readers of the CSV, JSON and XML that the program writes, for scratch tests.
#ifndef PN_TESTS_RECORDS_H
#define PN_TESTS_RECORDS_H

#include "tests/support/scratch.h"

#include <jansson.h>

typedef struct csv {
    const char **fields; // row by row, the header first
    size_t columns;
    size_t rows; // not counting the header
} csv;

// Fails the test unless the text follows RFC 4180 and all its rows are of one length.
csv parse_csv(const char *text);
csv read_csv(const char *path);
const char *csv_text(csv table, size_t row, const char *column);
double csv_number(csv table, size_t row, const char *column);

json_t *read_json(const char *path);
const char *json_text(const json_t *object, const char *key);
double json_number(const json_t *object, const char *key);

// Fails the test unless the file is well-formed. Returns the text between its tags, unescaped.
const char *read_xml_text(const char *path);

#endif
