#include "src/logs/plot/canvas.h"

#include "src/logs/colours.h"
#include "src/logs/escape.h"
#include "src/logs/number_format.h"

#include <string.h>

enum {
    LONGEST_LABEL = 24 // characters
};

// Pixels, of a label's average character and of its height.
static const pn_vec CHARACTER_SIZE = {6.2, 11};

void pn_begin_svg(FILE *stream, int width, int height, const char *title)
{
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\" "
            "fill=\"" PN_FOREGROUND
            "\" stroke-linejoin=\"round\" stroke-linecap=\"round\">\n<title>",
            width, height, width, height);
    pn_print_xml(stream, title);
    fprintf(stream, "</title>\n<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n", width, height);
}

pn_vec pn_canvas_locate(const pn_canvas *canvas, pn_vec point)
{
    return (pn_vec){canvas->page.min.x + (point.x - canvas->frame.min.x) * canvas->scale,
                    canvas->page.max.y - (point.y - canvas->frame.min.y) * canvas->scale};
}

void pn_draw_step(const pn_canvas *canvas, char command, pn_vec pixel)
{
    fputc(command, canvas->stream);
    pn_print_short(canvas->stream, pixel.x, 2);
    fputc(' ', canvas->stream);
    pn_print_short(canvas->stream, pixel.y, 2);
}

void pn_begin_mode_path(const pn_canvas *canvas, pn_mode mode, bool is_reverse)
{
    fprintf(canvas->stream,
            "<path class=\"%s%s\" fill=\"none\" stroke=\"#%06x\" stroke-width=\"%s\" d=\"",
            pn_mode_name(mode), is_reverse ? " reverse" : "", pn_mode_colour(mode),
            is_reverse ? "3\" stroke-dasharray=\".1 5" : "2.2");
}

void pn_begin_outline_path(const pn_canvas *canvas, bool is_bold)
{
    fprintf(canvas->stream,
            "<path class=\"outline\" fill=\"none\" stroke=\"%s\" stroke-width=\"%s\" d=\"",
            is_bold ? PN_FOREGROUND : PN_SOLID_EDGE, is_bold ? "1.4" : ".8");
}

void pn_begin_dashed_path(const pn_canvas *canvas, const char *colour)
{
    fprintf(canvas->stream,
            "<path class=\"patrol\" fill=\"none\" stroke=\"%s\" stroke-dasharray=\"4 4\" d=\"",
            colour);
}

// Opens a path at the pixel, with data relative to it. The caller adds the other attributes.
static void begin_symbol(const pn_canvas *canvas, const char *kind, pn_vec pixel, const char *shape)
{
    fprintf(canvas->stream, "<path class=\"%s\" d=\"", kind);
    pn_draw_step(canvas, 'M', pixel);
    fprintf(canvas->stream, "%s\" ", shape);
}

void pn_draw_switch(const pn_canvas *canvas, pn_vec pixel, pn_mode mode)
{
    static const char *const shapes[] = {
        [PN_STOPPED] = "",
        [PN_MOVE_TO_GOAL] = "m-3.7 0a3.7 3.7 0 0 0 7.4 0a3.7 3.7 0 0 0-7.4 0z",
        [PN_MOVE_TO_INTERGOAL] = "m-3.2-3.2h6.4v6.4h-6.4z",
        [PN_OBSTACLE_AVOIDANCE] = "m0-5 4.6 8h-9.2z",
        [PN_PATH_SMOOTHING] = "m0-4.6 4.6 4.6-4.6 4.6-4.6-4.6z",
    };
    begin_symbol(canvas, "switch", pixel, shapes[mode]);
    fprintf(canvas->stream, "fill=\"#%06x\" stroke=\"#fff\" stroke-width=\".8\"/>\n",
            pn_mode_colour(mode));
}

void pn_draw_heading(const pn_canvas *canvas, pn_vec pixel, double heading, double radius)
{
    pn_vec ahead = pn_direction(-heading);
    pn_vec rim = pn_step(pixel, ahead, radius);
    fputs("<path fill=\"" PN_FOREGROUND "\" d=\"", canvas->stream);
    pn_draw_step(canvas, 'M', pn_step(rim, ahead, 6));
    pn_draw_step(canvas, 'L', pn_add(rim, pn_rotate((pn_vec){-0.5, 3.5}, ahead)));
    pn_draw_step(canvas, 'L', pn_add(rim, pn_rotate((pn_vec){-0.5, -3.5}, ahead)));
    fputs("z\"/>\n", canvas->stream);
}

void pn_draw_start(const pn_canvas *canvas, pn_vec pixel, double heading, double radius)
{
    pn_print(canvas->stream,
             "<circle class=\"start\" cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\" fill=\"none\" "
             "stroke=\"" PN_FOREGROUND "\" stroke-width=\"1.4\"/>\n",
             pixel.x, pixel.y, radius);
    pn_draw_heading(canvas, pixel, heading, radius);
}

void pn_draw_goal(const pn_canvas *canvas, pn_vec pixel)
{
    begin_symbol(canvas, "goal", pixel,
                 "m0-9 2.2 6 6.4.2-5 4 1.7 6.1-5.3-3.6-5.3 3.6 1.7-6.1-5-4 6.4-.2z");
    fputs("fill=\"" PN_FOREGROUND "\" stroke=\"#fff\" stroke-width=\".8\"/>\n", canvas->stream);
}

void pn_draw_errand_stop(const pn_canvas *canvas, pn_vec pixel)
{
    begin_symbol(canvas, "errand-stop", pixel, "m-4.5 0a4.5 4.5 0 0 0 9 0a4.5 4.5 0 0 0-9 0z");
    fputs("fill=\"" PN_FOREGROUND "\" stroke=\"#fff\" stroke-width=\"1.2\"/>\n", canvas->stream);
}

void pn_draw_early_stop(const pn_canvas *canvas, pn_vec pixel)
{
    begin_symbol(canvas, "stop", pixel, "m-4.5-4.5 9 9m0-9-9 9");
    fputs("stroke=\"" PN_FOREGROUND "\" stroke-width=\"2.2\"/>\n", canvas->stream);
}

void pn_draw_breach(const pn_canvas *canvas, pn_vec pixel)
{
    begin_symbol(canvas, "breach", pixel, "m0-7.5 7.5 7.5-7.5 7.5-7.5-7.5z");
    fputs("fill=\"none\" stroke=\"" PN_KEEP_OUT_EDGE "\" stroke-width=\"2\"/>\n", canvas->stream);
}

void pn_draw_mover(const pn_canvas *canvas, pn_vec pixel, double radius, bool is_person)
{
    fprintf(canvas->stream, "<circle class=\"%s\" ", is_person ? "person" : "mover");
    pn_print(canvas->stream, "cx=\"%.2f\" cy=\"%.2f\" r=\"%.2f\" ", pixel.x, pixel.y, radius);
    fprintf(canvas->stream, "fill=\"%s\" stroke=\"%s\"/>\n",
            is_person ? PN_PERSON_FILL : PN_MOVER_FILL, is_person ? PN_PERSON_EDGE : PN_MOVER_EDGE);
}

void pn_draw_label(const pn_canvas *canvas, pn_vec pixel, const char *text)
{
    const pn_box *page = &canvas->page;
    double half = CHARACTER_SIZE.x * (double)strnlen(text, LONGEST_LABEL) / 2;
    pixel.x = pn_clamp(pixel.x, page->min.x + half, page->max.x - half);
    pixel.y = pn_clamp(pixel.y, page->min.y + CHARACTER_SIZE.y, page->max.y - 3);

    // A white outline goes under the letters: not every viewer knows paint-order.
    for (int pass = 0; pass < 2; pass++) {
        pn_print(canvas->stream,
                 "<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"middle\" font-size=\"11\"%s>", pixel.x,
                 pixel.y, pass ? "" : " stroke=\"#fff\" stroke-width=\"3\" aria-hidden=\"true\"");
        pn_print_xml_brief(canvas->stream, text, LONGEST_LABEL);
        fputs("</text>\n", canvas->stream);
    }
}
