// A CSV file, read a row at a time, so that a log of any length fits in memory.
#ifndef PN_VERIFY_SHEET_H
#define PN_VERIFY_SHEET_H

#include "base/array.h"
#include "base/error.h"

#include <stdio.h>

enum {
    PN_MAX_SHEET_COLUMNS = 16
};

typedef struct pn_sheet {
    const char *path;
    const char *const *names; // of the columns that are wanted
    size_t places[PN_MAX_SHEET_COLUMNS];
    size_t width;
    FILE *stream;
    size_t line, next_line; // on which the row begins, and the next
    bool has_ended;
    PN_ARRAY(char) text;     // the row's fields, each ended by a zero
    PN_ARRAY(size_t) starts; // of the fields in the text
} pn_sheet;

// Reads the header, which must have these columns among others. The list ends with NULL. Close the
// sheet whether or not this succeeds.
bool pn_sheet_open(pn_sheet *sheet, const char *path, const char *const *names, pn_error *error);
void pn_sheet_close(pn_sheet *sheet);

// Goes on to the next row, or sets `has_ended`.
bool pn_sheet_next(pn_sheet *sheet, pn_error *error);

// A column is known by its place in `names`.
const char *pn_sheet_text(const pn_sheet *sheet, int column);
bool pn_sheet_number(const pn_sheet *sheet, int column, double *value, pn_error *error);

// Writes "PATH:LINE: COLUMN must be WANTED" and returns false.
bool pn_fail_sheet(const pn_sheet *sheet, int column, const char *wanted, pn_error *error);

#endif
