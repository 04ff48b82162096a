#include "src/logs/plot/legend.h"

#include "base/number.h"
#include "src/logs/number_format.h"

// Pixels.
static const double WIDEST_TICK_GAP = 150;
static const double LONGEST_SCALE_BAR = 120;
static const double DIGIT_WIDTH = 7.7; // in the widest of the fonts that we name
static const double ROW_HEIGHT = 20;

// The rows that every legend has, including the gaps and the scale bar.
static const int FIXED_ROWS = 14;

// The longest round length that spans at most these pixels.
static double round_length(const pn_canvas *canvas, double pixels)
{
    return pn_round_down(pixels / canvas->scale);
}

static int decimals_of(double length)
{
    return (int)pn_clamp(-floor(log10(length) + 1e-9), 0, PN_MAX_DECIMALS);
}

// The pixels that the longer of two labels takes.
static double label_width(double low, double high, int decimals)
{
    char text[PN_NUMBER_SIZE];
    double first = (double)pn_format_fixed(text, low, decimals);
    return DIGIT_WIDTH * pn_max(first, (double)pn_format_fixed(text, high, decimals));
}

double pn_y_axis_width(const pn_canvas *canvas)
{
    int decimals = decimals_of(round_length(canvas, WIDEST_TICK_GAP));
    return 34 + label_width(canvas->frame.min.y, canvas->frame.max.y, decimals);
}

static void draw_text(const pn_canvas *canvas, pn_vec pixel, const char *anchor, const char *text)
{
    pn_print(canvas->stream, "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>\n", pixel.x,
             pixel.y, anchor, text);
}

static void draw_tick(const pn_canvas *canvas, pn_vec pixel, const char *shape)
{
    fputs("<path stroke=\"" PN_FOREGROUND "\" d=\"", canvas->stream);
    pn_draw_step(canvas, 'M', pixel);
    fprintf(canvas->stream, "%s\"/>\n", shape);
}

static void draw_ticks(const pn_canvas *canvas)
{
    const pn_box *frame = &canvas->frame;
    double gap = round_length(canvas, WIDEST_TICK_GAP);
    int decimals = decimals_of(gap);
    char label[PN_NUMBER_SIZE];

    // If the labels are too long to fit side by side, only every second tick gets one.
    long long stride =
        label_width(frame->min.x, frame->max.x, decimals) + 8 > gap * canvas->scale ? 2 : 1;
    for (long long i = llround(ceil(frame->min.x / gap)); (double)i * gap <= frame->max.x; i++) {
        pn_vec pixel = pn_canvas_locate(canvas, (pn_vec){(double)i * gap, frame->min.y});
        draw_tick(canvas, pixel, "v4");
        pn_format_fixed(label, (double)i * gap, decimals);
        if (i % stride == 0)
            draw_text(canvas, pn_add(pixel, (pn_vec){0, 18}), "middle", label);
    }
    for (long long i = llround(ceil(frame->min.y / gap)); (double)i * gap <= frame->max.y; i++) {
        pn_vec pixel = pn_canvas_locate(canvas, (pn_vec){frame->min.x, (double)i * gap});
        draw_tick(canvas, pixel, "h-4");
        pn_format_fixed(label, (double)i * gap, decimals);
        draw_text(canvas, pn_add(pixel, (pn_vec){-7, 4}), "end", label);
    }
}

void pn_draw_axes(const pn_canvas *canvas)
{
    const pn_box *page = &canvas->page;
    pn_vec middle = pn_box_centre(*page);
    pn_print(canvas->stream,
             "<g class=\"axes\">\n<path fill=\"none\" stroke=\"" PN_FOREGROUND
             "\" d=\"M%.2f %.2fH%.2fV%.2fH%.2fz\"/>\n",
             page->min.x, page->min.y, page->max.x, page->max.y, page->min.x);
    draw_ticks(canvas);
    draw_text(canvas, (pn_vec){middle.x, page->max.y + 36}, "middle", "x (m)");
    pn_print(canvas->stream,
             "<text transform=\"translate(19 %.1f) rotate(-90)\" text-anchor=\"middle\">y (m)"
             "</text>\n</g>\n",
             middle.y);
}

// Writes a row's label, moves on to the next row, and returns the middle of the row's symbol.
static pn_vec add_row(const pn_canvas *canvas, pn_vec *row, const char *label)
{
    draw_text(canvas, pn_add(*row, (pn_vec){31, 4}), "start", label);
    row->y += ROW_HEIGHT;
    return (pn_vec){row->x + 12, row->y - ROW_HEIGHT};
}

static void add_mode(const pn_canvas *canvas, pn_vec *row, pn_mode mode, const char *label)
{
    pn_vec middle = add_row(canvas, row, label);
    pn_begin_mode_path(canvas, mode, false);
    pn_draw_step(canvas, 'M', pn_add(middle, (pn_vec){-8, 0}));
    fputs("h20\"/>\n", canvas->stream);
    pn_draw_switch(canvas, pn_add(middle, (pn_vec){-8, 0}), mode);
}

static void add_reverse(const pn_canvas *canvas, pn_vec *row)
{
    pn_vec middle = add_row(canvas, row, "in reverse");
    pn_begin_mode_path(canvas, PN_STOPPED, true);
    pn_draw_step(canvas, 'M', pn_add(middle, (pn_vec){-9, 0}));
    fputs("h21\"/>\n", canvas->stream);
}

static void add_outline(const pn_canvas *canvas, pn_vec *row)
{
    pn_vec middle = add_row(canvas, row, "outline of the robot");
    pn_begin_outline_path(canvas, false);
    pn_draw_step(canvas, 'M', pn_add(middle, (pn_vec){-9, -5.5}));
    fputs("h18v11h-18z\"/>\n", canvas->stream);
}

static pn_vec add_dashed_line(const pn_canvas *canvas, pn_vec *row, const char *colour,
                              const char *label)
{
    pn_vec middle = add_row(canvas, row, label);
    pn_begin_dashed_path(canvas, colour);
    pn_draw_step(canvas, 'M', pn_add(middle, (pn_vec){12, 0}));
    fputs("h-22\"/>\n", canvas->stream);
    return pn_add(middle, (pn_vec){-6, 0});
}

static void add_swatch(const pn_canvas *canvas, pn_vec *row, const char *fill, const char *label)
{
    pn_vec middle = add_row(canvas, row, label);
    pn_print(canvas->stream,
             "<rect x=\"%.1f\" y=\"%.1f\" width=\"18\" height=\"11\" fill=\"%s\" "
             "stroke=\"" PN_SOLID_EDGE "\" stroke-width=\".6\"/>\n",
             middle.x - 9, middle.y - 5.5, fill);
}

static void add_scale_bar(const pn_canvas *canvas, pn_vec row)
{
    double length = round_length(canvas, LONGEST_SCALE_BAR);
    double pixels = length * canvas->scale;
    pn_print(canvas->stream,
             "<path class=\"scale\" fill=\"none\" stroke=\"" PN_FOREGROUND
             "\" stroke-width=\"1.4\" "
             "d=\"M%.1f %.1fv5h%.2fv-5\"/>\n<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\">"
             "%.*f m</text>\n",
             row.x + 3, row.y, pixels, row.x + 3 + pixels / 2, row.y, decimals_of(length), length);
}

double pn_legend_height(pn_legend legend)
{
    int extra = legend.early_stop + legend.breach + legend.errand_stop + legend.moving_goal +
                legend.mover + legend.person + legend.keep_out + legend.reverse + legend.outline;
    return (FIXED_ROWS + extra) * ROW_HEIGHT;
}

void pn_draw_legend(const pn_canvas *canvas, pn_legend legend)
{
    pn_vec row = {canvas->page.max.x + 16, canvas->page.min.y + 8};
    fputs("<g class=\"legend\">\n", canvas->stream);
    add_mode(canvas, &row, PN_MOVE_TO_GOAL, "move to goal");
    add_mode(canvas, &row, PN_MOVE_TO_INTERGOAL, "move to intergoal");
    add_mode(canvas, &row, PN_OBSTACLE_AVOIDANCE, "obstacle avoidance");
    add_mode(canvas, &row, PN_PATH_SMOOTHING,
             legend.steered ? "steered by controller" : "path smoothing");
    if (legend.reverse)
        add_reverse(canvas, &row);
    row.y += ROW_HEIGHT / 2;
    pn_draw_start(canvas, pn_add(add_row(canvas, &row, "start"), (pn_vec){-2, 0}), 0, 5.5);
    pn_draw_goal(canvas, add_row(canvas, &row, "goal"));
    if (legend.outline)
        add_outline(canvas, &row);
    if (legend.moving_goal)
        add_dashed_line(canvas, &row, PN_FOREGROUND, "path of the goal");
    if (legend.errand_stop)
        pn_draw_errand_stop(canvas, add_row(canvas, &row, "stop on the way"));
    if (legend.early_stop)
        pn_draw_early_stop(canvas, add_row(canvas, &row, "stopped short"));
    if (legend.breach)
        pn_draw_breach(canvas, add_row(canvas, &row, "breach of a monitor"));
    row.y += ROW_HEIGHT / 2;
    add_swatch(canvas, &row, PN_SOLID_FILL, "obstacle");
    if (legend.mover)
        pn_draw_mover(canvas, add_dashed_line(canvas, &row, PN_MOVER_EDGE, "mover, at the end"), 5,
                      false);
    if (legend.person)
        pn_draw_mover(canvas, add_dashed_line(canvas, &row, PN_PERSON_EDGE, "person, at the end"),
                      5, true);
    if (legend.keep_out)
        add_swatch(canvas, &row, PN_KEEP_OUT_FILL, "keep out");
    add_swatch(canvas, &row, PN_FREE_FILL, "mapped free");
    add_swatch(canvas, &row, PN_SUSPECT_FILL, "mapped suspect");
    add_swatch(canvas, &row, PN_ECHO_FILL, "mapped occupied");
    add_scale_bar(canvas, pn_add(row, (pn_vec){0, ROW_HEIGHT * 0.75}));
    fputs("</g>\n", canvas->stream);
}
