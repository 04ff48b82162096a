#include "scenes/scenario/crowd_file.h"

#include "base/number.h"
#include "base/text.h"
#include "scenes/document/keys.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_FIELDS = 32,
    OBSMAT_FIELDS = 8, // frame, person, x, z, y, and three velocities
};

// Frames may be timestamps in microseconds.
static const double MAX_FRAME = 1e16;

enum {
    FRAME,
    PERSON,
    X,
    Y,
    COLUMNS,
};

// What a header may call each column. The first name is also used in errors.
static const char *const NAMES[COLUMNS][10] = {
    {"frame", "frame_id", "frame_number", "frameid"},
    {"person", "id", "person_id", "ped", "ped_id", "pedestrian", "pedestrian_id", "agent_id",
     "track_id"},
    {"x", "pos_x"},
    {"y", "pos_y"},
};

typedef struct fields {
    char *items[MAX_FIELDS];
    size_t count; // of all, even if there are too many to keep
} fields;

typedef struct row {
    uint64_t person;
    double frame;
    pn_vec at;
    size_t line;
} row;

typedef struct reader {
    const char *path;
    pn_error *error;
    size_t line;
    size_t width; // fields in a row; 0 until the columns are known
    size_t columns[COLUMNS];
    size_t row_count;
    row *rows; // NULL while the rows are only checked and counted
} reader;

static bool is_padding(char letter)
{
    return letter == ' ' || letter == '\t' || letter == '"';
}

static char *trimmed(char *text)
{
    while (is_padding(*text))
        text++;
    for (size_t length = strlen(text); length > 0 && is_padding(text[length - 1]);)
        text[--length] = '\0';
    return text;
}

static char *next_field(char **rest, char separator)
{
    if (!separator)
        return pn_text_next_word(rest);
    char *field = *rest;
    char *end = field ? strchr(field, separator) : NULL;
    if (end)
        *end++ = '\0';
    *rest = end;
    return field;
}

// A line has one kind of separator, so that decimal commas cannot pass for further columns. Empty
// fields at its end, which spreadsheets add, are dropped.
static void split(char *line, fields *found)
{
    bool has_commas = strchr(line, ',') && (!strchr(line, '\t') || strstr(line, ",\t"));
    char separator = (char)(strchr(line, ';') ? ';' : has_commas ? ',' : '\0');
    found->count = 0;
    char *field = NULL;
    for (size_t i = 0; (field = next_field(&line, separator)); i++) {
        field = trimmed(field);
        if (i < MAX_FIELDS)
            found->items[i] = field;
        if (field[0])
            found->count = i + 1;
    }
}

static bool is_header(const fields *line)
{
    double number = 0;
    for (size_t i = 0; i < line->count; i++)
        if (pn_parse_real(line->items[i], &number) || pn_has_decimal_comma(line->items[i]))
            return false;
    return true;
}

static bool find_column(const fields *header, const char *const *names, size_t *column)
{
    for (; *names; names++)
        for (*column = 0; *column < header->count; ++*column)
            if (strcasecmp(header->items[*column], *names) == 0)
                return true;
    return false;
}

// A header that names all four columns decides their order. Any other is skipped.
static void read_header(reader *self, const fields *header)
{
    size_t columns[COLUMNS];
    for (size_t i = 0; i < COLUMNS; i++)
        if (!find_column(header, NAMES[i], &columns[i]))
            return;
    memcpy(self->columns, columns, sizeof columns);
    self->width = header->count;
}

// NumPy writes the header as a comment.
static void cut_comment(reader *self, char *text)
{
    char *comment = strpbrk(text, "#%");
    if (!comment)
        return;
    *comment = '\0';
    fields words;
    split(comment + 1, &words);
    if (self->row_count == 0 && words.count == COLUMNS)
        read_header(self, &words);
}

static bool check_width(reader *self, size_t width)
{
    if (self->width == 0 && (width == COLUMNS || width == OBSMAT_FIELDS)) {
        self->width = width;
        for (size_t i = 0; i < COLUMNS; i++)
            self->columns[i] = i + (i == Y && width == OBSMAT_FIELDS);
    }
    if (self->width == 0)
        return pn_fail_at(self->error, self->path, self->line,
                          "a row needs 4 columns (frame, person, x, y), or the 8 of obsmat.txt, "
                          "but this has %zu",
                          width);
    return width == self->width ||
           pn_fail_at(self->error, self->path, self->line,
                      "the lines before have %zu columns, but this has %zu", self->width, width);
}

static bool read_number(const reader *self, const fields *line, size_t column, double *value)
{
    const char *text = line->items[self->columns[column]];
    double limit = column == FRAME ? MAX_FRAME : PN_MAX_COORDINATE;
    if (!pn_parse_real(text, value))
        return pn_fail_at(self->error, self->path, self->line, "%s: '%.40s' is not a number%s",
                          NAMES[column][0], text,
                          pn_has_decimal_comma(text) ? "; write a decimal point" : "");
    return fabs(*value) <= limit ||
           pn_fail_at(self->error, self->path, self->line, "%s: %.40s is beyond the limit of %s",
                      NAMES[column][0], text, pn_numeral_brief(limit).text);
}

static bool read_row(reader *self, const fields *line)
{
    row read = {.line = self->line};
    if (!check_width(self, line->count) || !read_number(self, line, FRAME, &read.frame))
        return false;
    const char *person = line->items[self->columns[PERSON]];
    if (!pn_parse_count(person, &read.person))
        return pn_fail_at(self->error, self->path, self->line,
                          "person: '%.40s' is not a whole number from 0 up", person);
    if (!read_number(self, line, X, &read.at.x) || !read_number(self, line, Y, &read.at.y))
        return false;
    if (self->rows)
        self->rows[self->row_count] = read;
    self->row_count++;
    return true;
}

static bool read_rows(reader *self, pn_line_reader *lines)
{
    self->width = self->row_count = 0;
    for (char *text = NULL; (text = pn_line_reader_next(lines));) {
        self->line = lines->number;
        cut_comment(self, text);
        fields line;
        split(text, &line);
        if (line.count == 0)
            continue;
        if (line.count > MAX_FIELDS)
            return check_width(self, line.count);
        if (self->row_count == 0 && is_header(&line))
            read_header(self, &line);
        else if (!read_row(self, &line))
            return false;
    }
    return !lines->exhausted || pn_fail_memory(self->error);
}

static int compare_rows(const void *first, const void *second)
{
    const row *a = first;
    const row *b = second;
    if (a->person != b->person)
        return a->person < b->person ? -1 : 1;
    if (a->frame != b->frame)
        return a->frame < b->frame ? -1 : 1;
    return (a->line > b->line) - (a->line < b->line);
}

// A row that only repeats the one before it is skipped.
static bool extend_track(const reader *self, pn_waypoint_motion *track, const row *next,
                         double time)
{
    const row *last = track->points.count > 0 ? next - 1 : NULL;
    if (last && time == pn_last_time(track))
        return pn_same_vec(last->at, next->at) ||
               pn_fail_at(self->error, self->path, next->line,
                          "line %zu has person %" PRIu64 " in another place in the same frame",
                          last->line, next->person);
    if (!pn_waypoint_motion_extend(track, time, next->at))
        return pn_fail_memory(self->error);
    return !last || track->speed <= PN_MAX_MOVER_SPEED ||
           pn_fail_at(self->error, self->path, next->line,
                      "person %" PRIu64 " comes from line %zu at more than %d m/s; check "
                      "frame_rate, and that x and y are in metres",
                      next->person, last->line, PN_MAX_MOVER_SPEED);
}

static bool add_people(reader *self, pn_world *world, const pn_crowd_spec *spec)
{
    qsort(self->rows, self->row_count, sizeof(row), compare_rows);
    pn_mover person = {pn_disc_footprint(spec->radius), .source = PN_RECORDED, .is_person = true};
    for (size_t i = 0; i < self->row_count; i++) {
        const row *next = &self->rows[i];
        bool is_new = i == 0 || next->person != person.number;
        person.number = next->person;
        if (is_new && !PN_PUSH(world->movers, person))
            return pn_fail_memory(self->error);
        if (!extend_track(self, &world->movers.items[world->movers.count - 1].path, next,
                          next->frame / spec->frame_rate - spec->start_time))
            return false;
    }
    return true;
}

static bool allocate_rows(reader *self)
{
    if (self->row_count == 0)
        pn_fail(self->error, "%s: it has no rows of frame, person, x and y", self->path);
    else if (!(self->rows = calloc(self->row_count, sizeof(row))))
        pn_fail_memory(self->error);
    return self->rows != NULL;
}

// The rows are read twice, so a bad file is refused before they fill the memory.
bool pn_crowd_parse(pn_world *world, const char *text, const char *path, const pn_crowd_spec *spec,
                    pn_error *error)
{
    reader self = {.path = path, .error = error};
    pn_line_reader lines = {.rest = text};
    bool read = read_rows(&self, &lines) && allocate_rows(&self);
    pn_line_reader_restart(&lines, text);
    read = read && read_rows(&self, &lines) && add_people(&self, world, spec);
    free(self.rows);
    free(lines.copy.items);
    return read;
}
