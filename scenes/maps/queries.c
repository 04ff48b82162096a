#include "scenes/maps/queries.h"

#include "base/number.h"
#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// Over a million queries; the published files have some thousands.
#define MAX_FILE_SIZE (128 * PN_MIB)

// With more lines that cannot be read, the file has some other format.
static const size_t MAX_FAULTS = 1000;

// A line has a bucket number, a map name and these numbers.
enum {
    WHOLE_FIELDS = 6,
    NUMBER_FIELDS = WHOLE_FIELDS + 1,
};

static const char *const FIELD_NAMES[WHOLE_FIELDS] = {"map width", "map height", "start x",
                                                      "start y",   "goal x",     "goal y"};

// A map's name may have spaces in it, so the numbers are counted from the end of the line.
typedef struct fields {
    const char *first;
    const char *last[NUMBER_FIELDS];
    size_t count;
} fields;

static fields split(char *line)
{
    fields found = {0};
    for (const char *word; (word = pn_text_next_word(&line)); found.count++) {
        if (found.count == 0)
            found.first = word;
        memmove(found.last, found.last + 1, sizeof found.last - sizeof found.last[0]);
        found.last[NUMBER_FIELDS - 1] = word;
    }
    return found;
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
        if (!pn_parse_count(line->last[i], &value) || value > INT_MAX)
            return pn_fail_at(error, path, query->line,
                              "the %s must be a whole number from 0 to %d, not '%.40s'",
                              FIELD_NAMES[i], INT_MAX, line->last[i]);
        *wholes[i] = (int)value;
    }
    const char *length = line->last[WHOLE_FIELDS];
    return pn_parse_real(length, &query->length) ||
           pn_fail_at(error, path, query->line, "the length must be a number%s, not '%.40s'",
                      pn_has_decimal_comma(length) ? " with a point for its decimal comma" : "",
                      length);
}

static bool add_query(pn_queries *queries, const fields *line, int number, const char *path)
{
    pn_query query = {.line = number};
    pn_error cause;
    if (!read_query(&query, line, path, &cause)) {
        if (!pn_warnings_add(&queries->faults, "%s", cause.message))
            return false;
        query.fault = queries->faults.items[queries->faults.count - 1];
    }
    return PN_PUSH(queries->all, query);
}

static bool read_lines(pn_queries *queries, char *rest, const char *path, pn_error *error)
{
    int number = 1;
    for (char *text; queries->faults.count <= MAX_FAULTS && (text = pn_text_next_line(&rest));
         number++) {
        fields line = split(text);
        if (line.count == 0 || line.first[0] == '#' || strcasecmp(line.first, "version") == 0)
            continue;
        if (!add_query(queries, &line, number, path))
            return pn_fail_memory(error);
    }
    if (queries->all.count == 0)
        return pn_fail(error, "%s: the file has no queries", path);
    return (queries->faults.count < queries->all.count && queries->faults.count <= MAX_FAULTS) ||
           pn_fail(error, "%s", queries->faults.items[0]);
}

bool pn_queries_load(pn_queries *queries, const char *path, pn_error *error)
{
    *queries = (pn_queries){0};
    pn_file text;
    bool done = pn_text_read(&text, path, MAX_FILE_SIZE, error) &&
                read_lines(queries, text.data, path, error);
    free(text.data);
    return done;
}

void pn_queries_free(pn_queries *queries)
{
    free(queries->all.items);
    pn_strings_free(&queries->faults);
}
