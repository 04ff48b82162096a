// A path on a grid, drawn in characters.
#include "src/logs/plot/grid_picture.h"

#include "base/vec.h"

#include <stdlib.h>

// The margin of cells around the path when the map is cropped.
#define MARGIN 8

// A character is about twice as tall as it is wide.
#define CHARACTER_ASPECT 2

typedef struct text_grid {
    pn_cell first, last; // the part of the map that is shown
    int across, down;    // cells to a character
    int columns, rows;
    char *characters;
} text_grid;

static void include_cell(text_grid *page, pn_cell cell)
{
    page->first = (pn_cell){pn_min_int(page->first.x, cell.x), pn_min_int(page->first.y, cell.y)};
    page->last = (pn_cell){pn_max_int(page->last.x, cell.x), pn_max_int(page->last.y, cell.y)};
}

static void crop(text_grid *page, const pn_grid_picture *picture)
{
    pn_cell corner = page->last;
    pn_cell cell = page->first = page->last = picture->start;
    for (size_t i = 0; i < picture->moves->count; i++) {
        cell = pn_cell_after(cell, picture->moves->items[i]);
        include_cell(page, cell);
    }
    if (!picture->round)
        include_cell(page, picture->goal);
    page->first =
        (pn_cell){pn_max_int(page->first.x - MARGIN, 0), pn_max_int(page->first.y - MARGIN, 0)};
    page->last = (pn_cell){pn_min_int(page->last.x + MARGIN, corner.x),
                           pn_min_int(page->last.y + MARGIN, corner.y)};
}

// How many cells one character must cover for the map to fit.
static int span_needed(const text_grid *page, int columns)
{
    return 1 + pn_max_int((page->last.x - page->first.x) / columns,
                          (page->last.y - page->first.y) / columns / CHARACTER_ASPECT);
}

static text_grid lay_out(const pn_grid_picture *picture, int columns)
{
    text_grid page = {.last = {picture->floor->open.width - 1, picture->floor->open.height - 1}};
    if (span_needed(&page, columns) > 1)
        crop(&page, picture);
    page.across = span_needed(&page, columns);
    page.down = page.across > 1 ? page.across * CHARACTER_ASPECT : 1;
    page.columns = (page.last.x - page.first.x) / page.across + 1;
    page.rows = (page.last.y - page.first.y) / page.down + 1;
    return page;
}

static char symbol_at(const text_grid *page, const pn_bitgrid *open, int column, int row)
{
    pn_cell from = {page->first.x + column * page->across, page->first.y + row * page->down};
    size_t cells = 0;
    size_t solid = 0;
    for (int y = from.y; y < from.y + page->down && y <= page->last.y; y++)
        for (int x = from.x; x < from.x + page->across && x <= page->last.x; x++, cells++)
            solid += !pn_bitgrid_get(open, x, y);
    if (2 * solid >= cells)
        return '#';
    return solid > 0 ? ':' : '.';
}

static void put(text_grid *page, pn_cell cell, char symbol)
{
    if (cell.x < page->first.x || cell.x > page->last.x || cell.y < page->first.y ||
        cell.y > page->last.y)
        return;
    size_t row = (size_t)((cell.y - page->first.y) / page->down);
    page->characters[row * (size_t)page->columns + (cell.x - page->first.x) / page->across] =
        symbol;
}

static void draw_path(text_grid *page, const pn_grid_picture *picture)
{
    pn_cell cell = picture->start;
    for (size_t i = 0; i < picture->moves->count; i++) {
        cell = pn_cell_after(cell, picture->moves->items[i]);
        put(page, cell, i + picture->loop < picture->moves->count ? '*' : 'o');
    }
    if (!picture->round) {
        put(page, picture->goal, 'G');
        put(page, picture->start, 'S');
        return;
    }
    for (size_t i = 0; i < picture->round->stops.count; i++)
        if (picture->round->stops.items[i].kind == PN_TABLE)
            put(page, picture->round->stops.items[i].cell, 'x');
    for (size_t i = 0; i < picture->floor->marks.count; i++)
        put(page, picture->floor->marks.items[i].cell, picture->floor->marks.items[i].symbol);
}

static void print_legend(FILE *stream, const text_grid *page, const pn_grid_picture *picture)
{
    const pn_bitgrid *open = &picture->floor->open;
    if (page->last.x - page->first.x + 1 < open->width ||
        page->last.y - page->first.y + 1 < open->height)
        fprintf(stream, "The part of the map from %d,%d to %d,%d.\n", page->first.x, page->first.y,
                page->last.x, page->last.y);
    if (page->across > 1)
        fprintf(stream, "A character is %d by %d cells, and ':' is partly solid.\n", page->across,
                page->down);
    if (picture->loop > 0)
        fputs("The loop is marked 'o'.\n", stream);
    if (picture->round && picture->round->stops.count > 0)
        fputs("The robot serves from the cells marked 'x'.\n", stream);
}

bool pn_grid_print_text(FILE *stream, const pn_grid_picture *picture, int columns)
{
    text_grid page = lay_out(picture, columns);
    size_t width = (size_t)page.columns;
    page.characters = malloc(width * (size_t)page.rows);
    if (!page.characters)
        return false;
    for (int row = 0; row < page.rows; row++)
        for (int column = 0; column < page.columns; column++)
            page.characters[row * width + column] =
                symbol_at(&page, &picture->floor->open, column, row);
    draw_path(&page, picture);
    for (int row = 0; row < page.rows; row++) {
        fwrite(page.characters + row * width, 1, width, stream);
        fputc('\n', stream);
    }
    print_legend(stream, &page, picture);
    free(page.characters);
    return true;
}

static void print_moves_from(FILE *stream, const char *label, const pn_moves *moves, size_t first)
{
    fputs(label, stream);
    for (size_t i = first; i < moves->count; i++)
        fprintf(stream, " %s", pn_move_name(moves->items[i]));
    fputc('\n', stream);
}

void pn_grid_print_moves(FILE *stream, const pn_grid_picture *picture)
{
    print_moves_from(stream, "moves:", picture->moves, 0);
    if (picture->loop > 0)
        print_moves_from(stream, "loop:", picture->moves, picture->moves->count - picture->loop);
}
