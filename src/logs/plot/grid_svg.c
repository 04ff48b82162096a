// A path on a grid as SVG, with the cells that the search expanded.
#include "base/number.h"
#include "src/logs/escape.h"
#include "src/logs/number_format.h"
#include "src/logs/plot/canvas.h"
#include "src/logs/plot/grid_contour.h"
#include "src/logs/plot/grid_picture.h"

#include <string.h>

#define PATH_COLOUR "#0072b2"
#define LOOP_COLOUR "#d55e00"
#define EXPANDED_FILL "#f7e3a1"
#define TABLE_FILL "#8a6d3b"

// In pixels.
enum {
    LONGEST_SIDE = 1024,
    LARGEST_CELL = 40,
    MIN_ISOLATED_CELL = 10,
    MIN_CELL_FOR_GRID_LINES = 8,
    WIDEST_TICK_GAP = 79,
    MIN_PAGE_WIDTH = 620, // for the legend
    SIDE_MARGIN = 48,
    TOP_MARGIN = 84,
    BOTTOM_MARGIN = 52,
    CHARACTER_WIDTH = 7, // of the running text, or a little more
    TITLE_CHARACTER_WIDTH = 10,
};

// A larger map is drawn in blocks of cells, which bounds the size of the file.
#define MAX_BLOCKS_A_SIDE 2048

typedef struct drawing {
    pn_canvas canvas; // its scale is in pixels a cell
    const pn_grid_picture *picture;
    const pn_bitgrid *open;
} drawing;

static pn_vec centre_of(const drawing *page, pn_cell cell)
{
    return pn_step(page->canvas.page.min, (pn_vec){cell.x + 0.5, cell.y + 0.5}, page->canvas.scale);
}

static int longer_side(const pn_bitgrid *grid)
{
    return grid->width > grid->height ? grid->width : grid->height;
}

static void begin_page(const drawing *page)
{
    FILE *stream = page->canvas.stream;
    const pn_grid_picture *picture = page->picture;
    double text_width = pn_max((double)strlen(picture->title) * TITLE_CHARACTER_WIDTH,
                               (double)strlen(picture->caption) * CHARACTER_WIDTH);
    double width = pn_max(pn_max(page->canvas.page.max.x, SIDE_MARGIN + text_width) + SIDE_MARGIN,
                          MIN_PAGE_WIDTH);
    double height = page->canvas.page.max.y + BOTTOM_MARGIN;
    pn_begin_svg(stream, (int)ceil(width), (int)ceil(height), picture->title);
    fprintf(stream, "<text x=\"%d\" y=\"28\" font-size=\"16\" font-weight=\"bold\">", SIDE_MARGIN);
    pn_print_xml(stream, picture->title);
    fprintf(stream, "</text>\n<text x=\"%d\" y=\"48\">", SIDE_MARGIN);
    pn_print_xml(stream, picture->caption);
    fputs("</text>\n", stream);
}

// Fills the cells whose bit has this value, and enlarges each to at least `least_side` pixels.
static bool draw_cells(const drawing *page, const pn_bitgrid *grid, bool value, const char *kind,
                       const char *fill, int least_side)
{
    pn_grid_contour contour;
    pn_cells all = {.x1 = grid->width - 1, .y1 = grid->height - 1};
    if (!pn_grid_contour_init(&contour, all, (longer_side(grid) - 1) / MAX_BLOCKS_A_SIDE + 1))
        return false;
    for (int y = 0; y < grid->height; y++) {
        for (size_t word = 0; word < grid->stride; word++) {
            uint64_t bits = pn_bitgrid_row(grid, y)[word];
            pn_grid_contour_mark(&contour, (int)word * 64, y, value ? bits : ~bits);
        }
    }
    double unit = page->canvas.scale * contour.block;
    pn_print(page->canvas.stream,
             "<path class=\"%s\" fill=\"%s\" stroke=\"%s\" stroke-width=\"%.3g\" "
             "transform=\"translate(%d %d) scale(%.9g)\" d=\"",
             kind, fill, fill, pn_max(least_side / unit - 1, 0), SIDE_MARGIN, TOP_MARGIN, unit);
    bool done = pn_grid_contour_print_outline(&contour, page->canvas.stream);
    fputs("\"/>\n", page->canvas.stream);
    pn_grid_contour_free(&contour);
    return done;
}

static void draw_grid_lines(const drawing *page)
{
    FILE *stream = page->canvas.stream;
    pn_box box = page->canvas.page;
    pn_vec size = pn_box_size(box);
    double cell = page->canvas.scale;
    if (cell >= MIN_CELL_FOR_GRID_LINES) {
        fputs("<path stroke=\"#000\" stroke-opacity=\".12\" d=\"", stream);
        for (int x = 1; x < page->open->width; x++)
            pn_print(stream, "M%g %gv%g", box.min.x + x * cell, box.min.y, size.y);
        for (int y = 1; y < page->open->height; y++)
            pn_print(stream, "M%g %gh%g", box.min.x, box.min.y + y * cell, size.x);
        fputs("\"/>\n", stream);
    }
    pn_print(stream,
             "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" fill=\"none\" "
             "stroke=\"" PN_SOLID_EDGE "\"/>\n",
             box.min.x, box.min.y, size.x, size.y);
}

// Numbers the columns and rows.
static void draw_ticks(const drawing *page)
{
    int step = (int)pn_max(pn_round_down(WIDEST_TICK_GAP / page->canvas.scale), 1);
    FILE *stream = page->canvas.stream;
    fputs("<g font-size=\"11\" fill=\"" PN_SOLID_EDGE "\">\n", stream);
    for (int x = 0; x < page->open->width; x += step)
        pn_print(stream, "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%d</text>\n",
                 centre_of(page, (pn_cell){x, 0}).x, TOP_MARGIN - 7, x);
    for (int y = 0; y < page->open->height; y += step)
        pn_print(stream, "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%d</text>\n",
                 SIDE_MARGIN - 7, centre_of(page, (pn_cell){0, y}).y + 4, y);
    fputs("</g>\n", stream);
}

// Draws the moves from `first` up to `end`, and returns the cell that they lead to.
static pn_cell draw_moves(const drawing *page, pn_cell cell, size_t first, size_t end, bool loop)
{
    if (first == end)
        return cell;
    const uint8_t *moves = page->picture->moves->items;
    pn_print(page->canvas.stream,
             "<path class=\"%s\" fill=\"none\" stroke=\"%s\" stroke-width=\"%.1f\" d=\"",
             loop ? "loop" : "way", loop ? LOOP_COLOUR : PATH_COLOUR,
             pn_clamp(page->canvas.scale / 4, 2, 4));
    pn_draw_step(&page->canvas, 'M', centre_of(page, cell));
    for (size_t i = first; i < end; i++) {
        cell = pn_cell_after(cell, moves[i]);
        if (i + 1 == end || moves[i + 1] != moves[i])
            pn_draw_step(&page->canvas, 'L', centre_of(page, cell));
    }
    fputs("\"/>\n", page->canvas.stream);
    return cell;
}

static void draw_ring(const drawing *page, pn_vec pixel, const char *kind, const char *colour)
{
    pn_print(page->canvas.stream,
             "<circle class=\"%s\" cx=\"%.2f\" cy=\"%.2f\" r=\"6\" fill=\"#fff\" stroke=\"%s\" "
             "stroke-width=\"2.5\"/>\n",
             kind, pixel.x, pixel.y, colour);
}

static void draw_mark(const drawing *page, pn_vec pixel, char symbol, double side)
{
    pn_print(page->canvas.stream,
             "<rect x=\"%.2f\" y=\"%.2f\" width=\"%.2f\" height=\"%.2f\" rx=\"3\" fill=\"%s\"/>"
             "<text x=\"%.2f\" y=\"%.2f\" font-size=\"%.1f\" font-weight=\"bold\" fill=\"#fff\" "
             "text-anchor=\"middle\">%c</text>\n",
             pixel.x - side / 2, pixel.y - side / 2, side, side,
             symbol <= '9' ? TABLE_FILL : PN_FOREGROUND, pixel.x, pixel.y + side / 4, side * 0.7,
             symbol);
}

static void draw_stops(const drawing *page)
{
    const pn_round *round = page->picture->round;
    for (size_t i = 0; i < round->stops.count; i++)
        if (round->stops.items[i].kind == PN_TABLE)
            draw_ring(page, centre_of(page, round->stops.items[i].cell), "stop", PATH_COLOUR);
    const pn_floor_plan *floor = page->picture->floor;
    for (size_t i = 0; i < floor->marks.count; i++)
        draw_mark(page, centre_of(page, floor->marks.items[i].cell), floor->marks.items[i].symbol,
                  pn_max(page->canvas.scale * 0.8, 12));
}

static void draw_path(const drawing *page)
{
    const pn_grid_picture *picture = page->picture;
    size_t lead_in = picture->moves->count - picture->loop;
    pn_cell end = draw_moves(page, picture->start, 0, lead_in, false);
    draw_moves(page, end, lead_in, picture->moves->count, true);
    if (picture->round) {
        draw_stops(page);
        return;
    }
    draw_ring(page, centre_of(page, picture->start), "start", PN_FOREGROUND);
    pn_draw_goal(&page->canvas, centre_of(page, picture->goal));
}

// Labels the symbol at *cursor, and moves the cursor to the next symbol.
static void label(const drawing *page, pn_vec *cursor, const char *text)
{
    pn_print(page->canvas.stream, "<text x=\"%.1f\" y=\"%.1f\">%s</text>\n", cursor->x + 14,
             cursor->y + 4.5, text);
    cursor->x += 40 + (double)strlen(text) * CHARACTER_WIDTH;
}

static void draw_swatch(const drawing *page, pn_vec *cursor, const char *fill, int height,
                        const char *text)
{
    pn_print(page->canvas.stream,
             "<rect x=\"%.1f\" y=\"%.1f\" width=\"16\" height=\"%d\" fill=\"%s\"/>\n",
             cursor->x - 8, cursor->y - height / 2.0, height, fill);
    label(page, cursor, text);
}

static void draw_legend(const drawing *page)
{
    const pn_grid_picture *picture = page->picture;
    pn_vec cursor = {SIDE_MARGIN + 8, page->canvas.page.max.y + BOTTOM_MARGIN / 2.0};
    if (picture->round) {
        const char *const names[] = {"kitchen", "desk", "table"};
        for (int i = 0; i < 3; i++) {
            draw_mark(page, cursor, "SC1"[i], 16);
            label(page, &cursor, names[i]);
        }
        draw_ring(page, cursor, "key", PATH_COLOUR);
        label(page, &cursor, "serving stop");
    } else {
        draw_ring(page, cursor, "key", PN_FOREGROUND);
        label(page, &cursor, "start");
        pn_draw_goal(&page->canvas, cursor);
        label(page, &cursor, "goal");
    }
    if (picture->moves->count > picture->loop)
        draw_swatch(page, &cursor, PATH_COLOUR, 3, "path");
    if (picture->loop > 0)
        draw_swatch(page, &cursor, LOOP_COLOUR, 3, "loop");
    if (picture->expanded)
        draw_swatch(page, &cursor, EXPANDED_FILL, 14, "expanded");
    draw_swatch(page, &cursor, PN_SOLID_EDGE, 14, "obstacle");
}

bool pn_grid_print_svg(FILE *stream, const pn_grid_picture *picture)
{
    const pn_bitgrid *open = &picture->floor->open;

    // Whole pixels a cell keep the edges sharp.
    double scale = pn_min((double)LONGEST_SIDE / longer_side(open), LARGEST_CELL);
    scale = scale > 1 ? floor(scale) : scale;
    pn_vec corner = {SIDE_MARGIN, TOP_MARGIN};
    pn_box box = {corner, pn_step(corner, (pn_vec){open->width, open->height}, scale)};
    drawing page = {{.stream = stream, .scale = scale, .page = box}, picture, open};

    begin_page(&page);
    if (picture->expanded && !draw_cells(&page, picture->expanded, true, "expanded", EXPANDED_FILL,
                                         picture->scattered ? MIN_ISOLATED_CELL : 0))
        return false;
    if (!draw_cells(&page, open, false, "solid", PN_SOLID_EDGE, 0))
        return false;
    draw_grid_lines(&page);
    draw_ticks(&page);
    draw_path(&page);
    draw_legend(&page);
    fputs("</svg>\n", stream);
    return true;
}
