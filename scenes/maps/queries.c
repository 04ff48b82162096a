#include "scenes/maps/queries.h"

#include "base/number.h"
#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <strings.h>

// Over a million queries; the published files have some thousands.
#define MAX_FILE_SIZE (128 * PN_MIB)

// With more lines that cannot be read, the file has some other format.
static const size_t MAX_FAULTS = 1000;

// A line has a bucket number, a map name and these numbers.
enum {
    WHOLE_FIELDS = 6,
    NUMBER_FIELDS = WHOLE_FIELDS + 1,
    KEPT_FIELDS = 8,
};

static const char *const FIELD_NAMES[WHOLE_FIELDS] = {"map width", "map height", "start x",
                                                      "start y",   "goal x",     "goal y"};

// A map's name may have spaces in it, so the numbers are counted from the end of the line.
typedef struct fields {
    const char *first;
    const char *last[KEPT_FIELDS]; // a ring buffer
    size_t count;
} fields;

static void split(char *line, fields *found)
{
    found->count = 0;
    for (const char *word; (word = pn_text_next_word(&line)); found->count++) {
        if (found->count == 0)
            found->first = word;
        found->last[found->count % KEPT_FIELDS] = word;
    }
}

static const char *number_field(const fields *line, size_t index)
{
    return line->last[(line->count - NUMBER_FIELDS + index) % KEPT_FIELDS];
}

static bool read_query(pn_query *query, const fields *line, const char *path, pn_error *error)
{
    if (line->count < 2 + NUMBER_FIELDS)
        return pn_fail_at(error, path, query->line,
                          "a query needs 9 fields between tabs or spaces (bucket, map, map "
                          "width, map height, start x, start y, goal x, goal y, length), not %zu",
                          line->count);
    int *const wholes[WHOLE_FIELDS] = {&query->map_width, &query->map_height, &query->start_x,
                                       &query->start_y,   &query->goal_x,     &query->goal_y};
    for (int i = 0; i < WHOLE_FIELDS; i++) {
        uint64_t value = 0;
        if (!pn_parse_count(number_field(line, i), &value) || value > INT_MAX)
            return pn_fail_at(error, path, query->line,
                              "the %s must be a whole number from 0 to %d, not '%.40s'",
                              FIELD_NAMES[i], INT_MAX, number_field(line, i));
        *wholes[i] = (int)value;
    }
    const char *length = number_field(line, WHOLE_FIELDS);
    return pn_parse_real(length, &query->length) ||
           pn_fail_at(error, path, query->line, "the length must be a number%s, not '%.40s'",
                      pn_has_decimal_comma(length) ? " with a point for its decimal comma" : "",
                      length);
}

// Reads the next query, or sets its line to 0 at the end. False if its line cannot be read.
static bool next_query(pn_line_reader *lines, pn_query *query, const char *path, pn_error *error)
{
    for (char *text; (text = pn_line_reader_next(lines));) {
        fields line;
        split(text, &line);
        if (line.count == 0 || line.first[0] == '#' || strcasecmp(line.first, "version") == 0)
            continue;
        *query = (pn_query){.line = (int)lines->number};
        return read_query(query, &line, path, error);
    }
    query->line = 0;
    return true;
}

// Stores nothing, so a file is refused before its queries fill the memory.
static bool check_faults(pn_line_reader *lines, const char *path, pn_error *error)
{
    size_t faults = 0;
    bool has_query = false;
    pn_error first;
    for (pn_query query = {.line = 1}; query.line > 0 && faults <= MAX_FAULTS;) {
        if (next_query(lines, &query, path, faults == 0 ? &first : NULL))
            has_query |= query.line > 0;
        else
            faults++;
    }
    if (faults > MAX_FAULTS)
        return pn_fail(error, "%s; more than the limit of %zu lines cannot be read", first.message,
                       MAX_FAULTS);
    if (has_query || lines->exhausted)
        return !lines->exhausted || pn_fail_memory(error);
    return faults > 0 ? pn_fail(error, "%s", first.message)
                      : pn_fail(error, "%s: the file has no queries", path);
}

// False if memory ran out.
static bool store_queries(pn_queries *queries, pn_line_reader *lines, const char *path)
{
    for (;;) {
        pn_query query;
        pn_error cause;
        if (!next_query(lines, &query, path, &cause)) {
            if (!pn_warnings_add(&queries->faults, "%s", cause.message))
                return false;
            query.fault = queries->faults.items[queries->faults.count - 1];
        }
        if (query.line == 0 || !PN_PUSH(queries->all, query))
            return query.line == 0;
    }
}

bool pn_queries_load(pn_queries *queries, const char *path, pn_error *error)
{
    *queries = (pn_queries){0};
    pn_file text;
    if (!pn_text_read(&text, path, MAX_FILE_SIZE, error))
        return false;
    pn_line_reader lines = {.rest = text.data};
    bool done = check_faults(&lines, path, error);
    pn_line_reader_restart(&lines, text.data);
    done = done && (store_queries(queries, &lines, path) || pn_fail_memory(error));
    free(lines.copy.items);
    free(text.data);
    return done;
}

void pn_queries_free(pn_queries *queries)
{
    free(queries->all.items);
    pn_strings_free(&queries->faults);
}
