#include "src/logs/csv_reader.h"

#include "base/number.h"
#include "base/text.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_ROW = 1 << 20 // bytes
};

static bool add_byte(pn_csv_reader *sheet, int byte, pn_error *error)
{
    if (sheet->text.count == MAX_ROW)
        return pn_fail_at(error, sheet->path, sheet->line, "the row does not end");
    return PN_PUSH(sheet->text, (char)byte) || pn_fail_memory(error);
}

// Leaves in *last the comma, line break or EOF that ended the field.
static bool read_field(pn_csv_reader *sheet, int *last, pn_error *error)
{
    if (!PN_PUSH(sheet->starts, sheet->text.count))
        return pn_fail_memory(error);
    bool is_quoted = false;
    for (int before = 0;; before = *last) {
        int byte = *last = getc_unlocked(sheet->stream);
        sheet->next_line += byte == '\n';
        if (byte == '\0')
            return pn_fail_at(error, sheet->path, sheet->line, "this is not UTF-8 text");
        if (byte == EOF || (!is_quoted && (byte == ',' || byte == '\n')))
            return add_byte(sheet, '\0', error);
        is_quoted ^= byte == '"';
        bool is_text = byte == '"' ? is_quoted && before == '"' : is_quoted || byte != '\r';
        if (is_text && !add_byte(sheet, byte, error))
            return false;
    }
}

// Passes over blank lines.
static bool read_row(pn_csv_reader *sheet, pn_error *error)
{
    int last = 0;
    do {
        sheet->line = sheet->next_line;
        sheet->text.count = sheet->starts.count = 0;
        do {
            if (!read_field(sheet, &last, error))
                return false;
        } while (last == ',');
    } while (sheet->text.count == 1 && last != EOF);
    sheet->has_ended = sheet->text.count == 1;
    return !ferror(sheet->stream) ||
           pn_fail(error, "%s: cannot read: %s", sheet->path, strerror(errno));
}

static const char *field(const pn_csv_reader *sheet, size_t place)
{
    return sheet->text.items + sheet->starts.items[place];
}

bool pn_csv_reader_open(pn_csv_reader *sheet, const char *path, const char *const *names,
                        pn_error *error)
{
    *sheet =
        (pn_csv_reader){.path = path, .names = names, .stream = fopen(path, "r"), .next_line = 1};
    if (!sheet->stream)
        return pn_fail(error, "%s: cannot read: %s", path, strerror(errno));
    if (!read_row(sheet, error))
        return false;
    if (strncmp(field(sheet, 0), PN_BYTE_ORDER_MARK, strlen(PN_BYTE_ORDER_MARK)) == 0)
        sheet->starts.items[0] += strlen(PN_BYTE_ORDER_MARK);
    sheet->width = sheet->starts.count;
    for (size_t column = 0; names[column]; column++) {
        size_t *place = &sheet->places[column];
        while (*place < sheet->width && strcmp(field(sheet, *place), names[column]) != 0)
            ++*place;
        if (*place == sheet->width)
            return pn_fail_at(error, path, sheet->line, "there is no column '%s'", names[column]);
    }
    return true;
}

void pn_csv_reader_close(pn_csv_reader *sheet)
{
    if (sheet->stream)
        fclose(sheet->stream);
    free(sheet->text.items);
    free(sheet->starts.items);
}

bool pn_csv_reader_next(pn_csv_reader *sheet, pn_error *error)
{
    return read_row(sheet, error) &&
           (sheet->has_ended || sheet->starts.count == sheet->width ||
            pn_fail_at(error, sheet->path, sheet->line, "the row has %zu fields, the header %zu",
                       sheet->starts.count, sheet->width));
}

const char *pn_csv_reader_text(const pn_csv_reader *sheet, int column)
{
    return field(sheet, sheet->places[column]);
}

bool pn_csv_reader_number(const pn_csv_reader *sheet, int column, double *value, pn_error *error)
{
    return pn_parse_real(pn_csv_reader_text(sheet, column), value) ||
           pn_fail_csv(sheet, column, "a number", error);
}

bool pn_fail_csv(const pn_csv_reader *sheet, int column, const char *wanted, pn_error *error)
{
    return pn_fail_at(error, sheet->path, sheet->line, "%s must be %s, not '%.60s'",
                      sheet->names[column], wanted, pn_csv_reader_text(sheet, column));
}
