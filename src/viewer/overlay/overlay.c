#include "src/viewer/overlay/overlay.h"

#include "base/text.h"

#include <stdarg.h>

enum {
    ELLIPSIS = 0x2026,
    REPLACEMENT = 0xfffd,
};

// The height of a capital letter, as a fraction of the font size.
static const double CAPITAL = 0.73;

// The corners are the middle plus or minus `across` and `down`, and likewise for u and v.
static void add_quad(pn_overlay *overlay, pn_overlay_vertex middle, pn_vec across, pn_vec down,
                     pn_vec reach)
{
    static const pn_vec corners[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, -1}, {1, 1}, {-1, 1}};
    for (size_t i = 0; i < PN_COUNT(corners); i++) {
        pn_vec offset = pn_step(pn_scale(across, corners[i].x), down, corners[i].y);
        pn_overlay_vertex vertex = middle;
        vertex.x += (float)offset.x;
        vertex.y += (float)offset.y;
        vertex.u += (float)(corners[i].x * reach.x);
        vertex.v += (float)(corners[i].y * reach.y);
        overlay->exhausted |= !PN_PUSH(overlay->vertices, vertex);
    }
}

// A rounded box whose width lies along the unit vector `direction`.
static void add_shape(pn_overlay *overlay, pn_vec centre, pn_vec size, pn_vec direction,
                      double rounding, pn_rgba rgba)
{
    pn_vec half = pn_scale(size, overlay->scale / 2);
    pn_overlay_vertex middle = {
        .x = (float)(centre.x * overlay->scale),
        .y = (float)(centre.y * overlay->scale),
        .half_width = (float)half.x,
        .half_height = (float)half.y,
        .rounding = (float)pn_min(rounding * overlay->scale, pn_min(half.x, half.y)),
        .rgba = rgba,
    };
    pn_vec reach = {half.x + 1, half.y + 1};
    add_quad(overlay, middle, pn_scale(direction, reach.x),
             pn_scale((pn_vec){-direction.y, direction.x}, reach.y), reach);
}

void pn_overlay_box(pn_overlay *overlay, pn_rect box, double rounding, pn_rgba rgba)
{
    // Edges on whole pixels are sharp.
    double scale = overlay->scale;
    pn_vec corner = {round(box.x * scale), round(box.y * scale)};
    pn_vec size = {pn_max(round((box.x + box.width) * scale) - corner.x, 1),
                   pn_max(round((box.y + box.height) * scale) - corner.y, 1)};
    add_shape(overlay, pn_scale(pn_step(corner, size, 0.5), 1 / scale), pn_scale(size, 1 / scale),
              (pn_vec){1, 0}, rounding, rgba);
}

void pn_overlay_disc(pn_overlay *overlay, pn_vec centre, double radius, pn_rgba rgba)
{
    add_shape(overlay, centre, (pn_vec){2 * radius, 2 * radius}, (pn_vec){1, 0}, radius, rgba);
}

void pn_overlay_diamond(pn_overlay *overlay, pn_vec centre, double radius, pn_rgba rgba)
{
    double side = radius * sqrt(2);
    add_shape(overlay, centre, (pn_vec){side, side}, pn_direction(PN_PI / 4), 0, rgba);
}

void pn_overlay_line(pn_overlay *overlay, pn_vec a, pn_vec b, double width, pn_rgba rgba)
{
    add_shape(overlay, pn_scale(pn_add(a, b), 0.5), (pn_vec){pn_distance(a, b) + width, width},
              pn_direction(pn_bearing(a, b)), width / 2, rgba);
}

void pn_overlay_card(pn_overlay *overlay, pn_rect box, double rounding, uint32_t fill,
                     uint32_t edge)
{
    double line = pn_max(round(overlay->scale), 1) / overlay->scale;
    pn_overlay_box(overlay, box, rounding, pn_opaque(edge));
    pn_overlay_box(
        overlay, (pn_rect){box.x + line, box.y + line, box.width - 2 * line, box.height - 2 * line},
        pn_max(rounding - line, 0), pn_opaque(fill));
}

static pn_glyph glyph_of(const pn_overlay *overlay, pn_text_style style, uint32_t code)
{
    return pn_font_glyph(overlay->font, code, (int)round(style.size * overlay->scale), style.bold);
}

static pn_glyph next_glyph(const pn_overlay *overlay, pn_text_style style, const char **text)
{
    uint32_t code = 0;
    size_t length = pn_utf8_decode(*text, &code);
    *text += length ? length : 1;
    return glyph_of(overlay, style, length == 0 ? REPLACEMENT : code < ' ' ? ' ' : code);
}

// Returns the end of the longest prefix that fits in `max_width` pixels, and sets its width.
static const char *fit(const pn_overlay *overlay, pn_text_style style, const char *text,
                       double max_width, int *width)
{
    for (*width = 0; *text;) {
        const char *next = text;
        int advance = next_glyph(overlay, style, &next).advance;
        if (*width + advance > max_width)
            break;
        *width += advance;
        text = next;
    }
    return text;
}

// As fit, for the style's maximum width. If the text is cut, space is left for an ellipsis.
static const char *shorten(const pn_overlay *overlay, pn_text_style style, const char *text,
                           int *width)
{
    double max_width = style.max_width != 0 ? style.max_width * overlay->scale + 0.5 : INFINITY;
    const char *end = fit(overlay, style, text, max_width, width);
    if (!*end)
        return end;
    int ellipsis = glyph_of(overlay, style, ELLIPSIS).advance;
    end = fit(overlay, style, text, max_width - ellipsis, width);
    *width += ellipsis;
    return end;
}

double pn_overlay_measure(pn_overlay *overlay, pn_text_style style, const char *text)
{
    int width = 0;
    shorten(overlay, style, text, &width);
    return width / overlay->scale;
}

size_t pn_overlay_wrap(pn_overlay *overlay, pn_text_style style, const char *text)
{
    int width = 0;
    const char *end = fit(overlay, style, text, style.max_width * overlay->scale, &width);
    const char *gap = end;
    while (*end && gap > text && gap[-1] != ' ')
        gap--;
    return (size_t)((gap > text ? gap : end) - text);
}

static void add_glyph(pn_overlay *overlay, pn_vec *cursor, pn_glyph glyph, uint32_t colour)
{
    pn_vec half = {glyph.width / 2.0, glyph.height / 2.0};
    pn_overlay_vertex middle = {
        .x = (float)(cursor->x + glyph.left + half.x),
        .y = (float)(cursor->y - glyph.top + half.y),
        .u = (float)(glyph.x + half.x),
        .v = (float)(glyph.y + half.y),
        .rounding = -1,
        .rgba = pn_opaque(colour),
    };
    add_quad(overlay, middle, (pn_vec){half.x, 0}, (pn_vec){0, half.y}, half);
    cursor->x += glyph.advance;
}

double pn_overlay_text(pn_overlay *overlay, pn_vec at, pn_text_style style, const char *text)
{
    int width = 0;
    const char *end = shorten(overlay, style, text, &width);
    pn_vec cursor = {round(at.x * overlay->scale - style.align * width),
                     round((at.y + CAPITAL * style.size / 2) * overlay->scale)};
    while (text < end)
        add_glyph(overlay, &cursor, next_glyph(overlay, style, &text), style.colour);
    if (*end)
        add_glyph(overlay, &cursor, glyph_of(overlay, style, ELLIPSIS), style.colour);
    return width / overlay->scale;
}

pn_ui_text pn_ui_format(const char *format, ...)
{
    pn_ui_text result;
    va_list values;
    va_start(values, format);
    vsnprintf(result.text, sizeof result.text, format, values);
    va_end(values);
    return result;
}
