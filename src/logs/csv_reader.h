// A CSV file, read a row at a time, so that a log of any length fits in memory.
#ifndef PN_LOGS_CSV_READER_H
#define PN_LOGS_CSV_READER_H

#include "base/array.h"
#include "base/error.h"

#include <stdio.h>

enum {
    PN_MAX_CSV_COLUMNS = 16
};

typedef struct pn_csv_reader {
    const char *path;
    const char *const *names; // of the columns that are wanted
    size_t places[PN_MAX_CSV_COLUMNS];
    size_t width;
    FILE *stream;
    size_t line, next_line; // on which the row begins, and the next
    bool has_ended;
    PN_ARRAY(char) text;     // the row's fields, each ended by a zero
    PN_ARRAY(size_t) starts; // of the fields in the text
} pn_csv_reader;

// Reads the header, which must have these columns among others. The list ends with NULL. Close the
// sheet whether or not this succeeds.
bool pn_csv_reader_open(pn_csv_reader *sheet, const char *path, const char *const *names,
                        pn_error *error);
void pn_csv_reader_close(pn_csv_reader *sheet);

// Goes on to the next row, or sets `has_ended`.
bool pn_csv_reader_next(pn_csv_reader *sheet, pn_error *error);

// A column is known by its place in `names`.
const char *pn_csv_reader_text(const pn_csv_reader *sheet, int column);
bool pn_csv_reader_number(const pn_csv_reader *sheet, int column, double *value, pn_error *error);

// Writes "PATH:LINE: COLUMN must be WANTED" and returns false.
bool pn_fail_csv(const pn_csv_reader *sheet, int column, const char *wanted, pn_error *error);

#endif
