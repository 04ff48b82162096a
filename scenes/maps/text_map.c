#include "scenes/maps/text_map.h"

#include "base/number.h"
#include "base/text.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const bool SEPARATES[UCHAR_MAX + 1] = {
    [' '] = true, ['\t'] = true, [','] = true, [';'] = true, ['"'] = true};
static const size_t MAX_MARKS = 1000000;

typedef struct row {
    const char *cells;
    size_t width;
    size_t line;
} row;

typedef PN_ARRAY(row) rows;

// How the blanks in a line are treated.
typedef enum blank_rule {
    SEPARATE,
    SEPARATE_DECIMALS, // as in 0.0 1.0
    TRIM,              // those at its end are dropped
    KEEP,
} blank_rule;

// What each character means.
typedef struct legend {
    const char *open, *solid, *marks;
    const char *advice;
} legend;

static const legend MOVING_AI = {".GS", "@OTW", "", "a Moving AI map has only . G S @ O T and W"};
static const legend BINARY = {"0", "1", "", "this grid has only 0 and 1"};
static const legend FLOOR_PLAN = {" .SC", "#0123456789", "SC0123456789",
                                  "a floor plan has only # . S C, digits and spaces"};

// Flags for a character. One with none is a solid cell.
enum {
    OPEN = 1,
    MARK = 2,
    UNKNOWN = 4,
};

typedef struct character_table {
    unsigned char flags[UCHAR_MAX + 1];
} character_table;

static character_table table_of(const legend *key)
{
    character_table table;
    for (int symbol = 0; symbol <= UCHAR_MAX; symbol++) {
        int flags = strchr(key->open, symbol) ? OPEN : strchr(key->solid, symbol) ? 0 : UNKNOWN;
        table.flags[symbol] = (unsigned char)(flags | (strchr(key->marks, symbol) ? MARK : 0));
    }
    return table;
}

static bool is_separator(char symbol)
{
    return SEPARATES[(unsigned char)symbol];
}

static bool fail_character(const row *source, size_t x, const legend *key, const char *path,
                           pn_error *error)
{
    char symbol = source->cells[x];
    if (symbol > ' ' && symbol <= '~')
        return pn_fail_at(error, path, source->line, "'%c' in column %zu is unknown: %s", symbol,
                          x + 1, key->advice);
    return pn_fail_at(error, path, source->line, "the %s in column %zu is unknown: %s",
                      symbol == '\t' ? "tab" : "character", x + 1, key->advice);
}

// Returns the flags of all the row's characters together.
static unsigned put_row(uint64_t *words, const row *source, const character_table *table)
{
    unsigned all = 0;
    for (size_t first = 0; first < source->width; first += 64) {
        uint64_t word = 0;
        for (size_t x = first + 64 < source->width ? first + 64 : source->width; x-- > first;) {
            unsigned flags = table->flags[(unsigned char)source->cells[x]];
            word = word << 1 | (flags & OPEN);
            all |= flags;
        }
        words[first / 64] = word;
    }
    return all;
}

static bool add_mark(pn_raster *raster, const row *source, size_t x, int y, const char *path,
                     pn_error *error)
{
    if (raster->marks.count == MAX_MARKS)
        return pn_fail_at(error, path, source->line,
                          "the plan has more than the limit of %zu marks", MAX_MARKS);
    return PN_PUSH(raster->marks, (pn_raster_mark){source->cells[x], (int)x, y}) ||
           pn_fail_memory(error);
}

// Cells past the end of a short row are solid.
static bool fill(pn_raster *raster, const rows *grid, const legend *key, const char *path,
                 pn_error *error)
{
    size_t width = 0;
    for (size_t i = 0; i < grid->count; i++)
        width = grid->items[i].width > width ? grid->items[i].width : width;
    if (!pn_raster_init(raster, width, grid->count, path, error))
        return false;
    character_table table = table_of(key);
    for (size_t i = 0; i < grid->count; i++) {
        const row *source = &grid->items[i];
        int y = (int)(grid->count - 1 - i);
        unsigned all = put_row(pn_bitgrid_row(&raster->open, y), source, &table);
        for (size_t x = 0; all & (MARK | UNKNOWN) && x < source->width; x++) {
            unsigned flags = table.flags[(unsigned char)source->cells[x]];
            if (flags & UNKNOWN)
                return fail_character(source, x, key, path, error);
            if (flags & MARK && !add_mark(raster, source, x, y, path, error))
                return false;
        }
    }
    return true;
}

static size_t drop_separators(char *line)
{
    size_t kept = 0;
    for (const char *next = line; *next; next++) {
        char symbol = line[kept] = *next;
        kept += !is_separator(symbol);
    }
    return kept;
}

// Replaces each number by one character: 0, 1, or ? for any other value.
static size_t shorten_decimals(char *line)
{
    size_t kept = 0;
    for (char *next = line; *next;) {
        char *end = next;
        while (*end && !is_separator(*end))
            end++;
        char *rest = *end ? end + 1 : end;
        if (end > next) {
            *end = '\0';
            double value = -1;
            pn_parse_real(next, &value);
            line[kept++] = (char)(value == 0 ? '0' : value == 1 ? '1' : '?');
        }
        next = rest;
    }
    return kept;
}

// Whether trailing spaces pad a floor plan to a rectangle, and so are open floor. They are ignored
// if a wall runs down the whole right side.
static bool is_padded(const char *text)
{
    if (strchr(text, '\t'))
        return false;
    text += strspn(text, "\n");
    size_t width = strcspn(text, "\n");
    size_t wall = width;
    while (wall > 0 && text[wall - 1] == ' ')
        wall--;
    bool is_walled = wall > 0;
    for (; *text && strcspn(text, "\n") == width; text += width + strspn(text + width, "\n"))
        is_walled = is_walled && text[wall - 1] == '#' && strspn(text + wall, " ") == width - wall;
    return *text == '\0' && !is_walled;
}

// Whether the line has an empty field before its last value, as a spreadsheet can write.
static bool has_empty_cell(const char *line)
{
    if (!strchr(line, ',') && !strchr(line, ';'))
        return false;
    for (size_t commas = 1; *line; line++) {
        if (is_separator(*line))
            commas += *line == ',' || *line == ';';
        else if (commas > 1)
            return true;
        else
            commas = 0;
    }
    return false;
}

// The length in bytes of the blank lines at the start of the text. Adds their number to *lines.
static size_t blank_lines(const char *text, size_t *lines)
{
    size_t length = 0;
    size_t count = 0;
    for (size_t i = 0; text[i] == '\n' || text[i] == ' ' || text[i] == '\t'; i++)
        if (text[i] == '\n') {
            length = i + 1;
            count++;
        }
    *lines += count;
    return length;
}

// Skips blank lines, and trailing blanks unless the rule is KEEP.
static bool split_rows(rows *grid, char *text, size_t line, blank_rule rule, const char *path,
                       pn_error *error)
{
    for (char *next; (next = pn_text_next_line(&text)); line++) {
        if ((rule == SEPARATE || rule == SEPARATE_DECIMALS) && has_empty_cell(next))
            return pn_fail_at(error, path, line, "a cell is empty; each must be 0 or 1");
        size_t width = rule == SEPARATE            ? drop_separators(next)
                       : rule == SEPARATE_DECIMALS ? shorten_decimals(next)
                                                   : strlen(next);
        while (rule != KEEP && width > 0 && (next[width - 1] == ' ' || next[width - 1] == '\t'))
            width--;
        if (width > 0 && grid->count == PN_MAX_MAP_SIDE)
            return pn_fail_at(error, path, line, "the map has more than the limit of %zu rows",
                              PN_MAX_MAP_SIDE);
        if (width > 0 && !PN_PUSH(*grid, (row){next, width, line}))
            return pn_fail_memory(error);
        if (rule != KEEP)
            text += blank_lines(text, &line);
    }
    return true;
}

static bool check_widths(const rows *grid, size_t width, const char *path, pn_error *error)
{
    for (size_t i = 0; i < grid->count; i++)
        if (grid->items[i].width != width)
            return pn_fail_at(error, path, grid->items[i].line, "the row has %zu cells, not %zu",
                              grid->items[i].width, width);
    return true;
}

bool pn_is_movingai(const char *text)
{
    static const char *const words[] = {"type", "height", "width"};
    text += strspn(text, " \t\n");
    for (size_t i = 0; i < PN_COUNT(words); i++)
        if (strncasecmp(text, words[i], strlen(words[i])) == 0)
            return true;
    return false;
}

typedef struct header {
    uint64_t width, height;
    size_t lines;
} header;

static bool read_header(header *stated, char **text, const char *path, pn_error *error)
{
    for (char *line; (line = pn_text_next_line(text));) {
        stated->lines++;
        const char *word = pn_text_next_word(&line);
        if (!word || strcasecmp(word, "type") == 0)
            continue;
        if (strcasecmp(word, "map") == 0 && stated->width && stated->height)
            return true;
        uint64_t *size = strcasecmp(word, "width") == 0    ? &stated->width
                         : strcasecmp(word, "height") == 0 ? &stated->height
                                                           : NULL;
        const char *value = pn_text_next_word(&line);
        if (!size || !value || !pn_parse_count(value, size))
            break;
    }
    return pn_fail_at(error, path, stated->lines,
                      "a Moving AI map starts with the lines type, height N, width N and map");
}

static bool mark_water(pn_raster *raster, const rows *grid)
{
    for (size_t i = 0; i < grid->count; i++) {
        const char *cells = grid->items[i].cells;
        for (const char *next = cells; (next = strchr(next, 'W')); next++) {
            if (!raster->water.words &&
                !pn_bitgrid_init(&raster->water, raster->open.width, raster->open.height))
                return false;
            pn_bitgrid_put(&raster->water, (int)(next - cells), (int)(grid->count - 1 - i), true);
        }
    }
    return true;
}

bool pn_movingai_read(pn_raster *raster, char *text, const char *path, pn_error *error)
{
    header stated = {0};
    rows grid = {0};
    bool read = read_header(&stated, &text, path, error) &&
                split_rows(&grid, text, stated.lines + 1, TRIM, path, error) &&
                check_widths(&grid, stated.width, path, error);
    if (read && grid.count != stated.height)
        read = pn_fail_at(error, path, grid.count ? grid.items[grid.count - 1].line : stated.lines,
                          "the map has %zu rows, and its header says %zu", grid.count,
                          (size_t)stated.height);
    read = read && fill(raster, &grid, &MOVING_AI, path, error) &&
           (mark_water(raster, &grid) || pn_fail_memory(error));
    free(grid.items);
    return read;
}

// Whether the line has three letters in a row, which no row of cells has, apart from its marks.
static bool has_word(const char *line, size_t length)
{
    int letters = 0;
    for (size_t i = 0; i < length && letters < 3; i++) {
        unsigned char byte = (unsigned char)line[i];
        bool is_letter = ((byte | 0x20) >= 'a' && (byte | 0x20) <= 'z') || byte >= 0x80;
        letters = is_letter && byte != 'S' && byte != 'C' ? letters + 1 : 0;
    }
    return letters == 3;
}

// A row with a value such as NaN has a word too, and must not be skipped as a title.
static bool has_cell(const char *line, size_t length)
{
    if (strncmp(line, "# ", 2) == 0)
        return false;
    for (size_t i = 0; i < length; i++) {
        size_t digits = strspn(line + i, "01.eE+");
        bool starts = (line[i] == '0' || line[i] == '1') && (i == 0 || is_separator(line[i - 1]));
        if (starts && (i == 0 || i + digits == length || is_separator(line[i + digits])))
            return true;
        i += digits > 1 ? digits - 1 : 0;
    }
    return false;
}

size_t pn_text_grid_title(const char *text)
{
    const char *end = text;
    for (const char *line = text; *(line += blank_lines(line, &(size_t){0}));) {
        size_t length = strcspn(line, "\n");
        bool is_title = has_word(line, length) && !has_cell(line, length);
        if (!is_title && strspn(line + (*line == '#'), " \t,;") + (*line == '#') < length)
            break;
        line += length + (line[length] != '\0');
        end = is_title ? line : end;
    }
    if (end == text)
        return 0;
    // In a floor plan, such a line may be a mistyped row.
    const char *first = end + strspn(end, " \t\n,;\"");
    bool is_grid = (*first == '0' || *first == '1') && !first[strspn(first, "01 \t\n,;\".eE+-")];
    return is_grid ? (size_t)(end - text) : 0;
}

bool pn_text_grid_read(pn_raster *raster, char *text, const char *path, pn_error *error)
{
    size_t line = 1;
    for (const char *end = text + pn_text_grid_title(text); text < end; text++)
        line += *text == '\n';
    const char *first = text + strspn(text, " \t\n\"");
    bool has_decimals = strncmp(first, "0.0", 3) == 0 || strncmp(first, "1.0", 3) == 0 ||
                        ((*first == '0' || *first == '1') && strpbrk(text, "eE"));
    bool is_binary = !strpbrk(text, has_decimals ? "#SC" : "#.SC");
    blank_rule rule = is_binary         ? (has_decimals ? SEPARATE_DECIMALS : SEPARATE)
                      : is_padded(text) ? KEEP
                                        : TRIM;
    rows grid = {0};
    bool read =
        split_rows(&grid, text, line, rule, path, error) &&
        fill(raster, &grid, is_binary ? &BINARY : &FLOOR_PLAN, path, error) &&
        (!is_binary || grid.count == 0 || check_widths(&grid, grid.items[0].width, path, error));
    free(grid.items);
    return read;
}
