// Flat shapes and text over the picture, in points from its top left.
#ifndef PN_VIEWER_OVERLAY_OVERLAY_H
#define PN_VIEWER_OVERLAY_OVERLAY_H

#include "base/array.h"
#include "src/viewer/camera.h"
#include "src/viewer/overlay/font.h"
#include "src/viewer/palette.h"

// A corner of a glyph, or of a rounded box whose edge the shader antialiases. In pixels.
typedef struct pn_overlay_vertex {
    float x, y;
    float u, v; // in the atlas, or from the box's middle
    float half_width, half_height;
    float rounding; // negative for a letter
    pn_rgba rgba;
} pn_overlay_vertex;

typedef struct pn_overlay {
    pn_font *font;
    double scale;
    PN_ARRAY(pn_overlay_vertex) vertices; // three to a triangle
    bool exhausted;
} pn_overlay;

void pn_overlay_box(pn_overlay *overlay, pn_rect box, double rounding, pn_rgba rgba);
void pn_overlay_disc(pn_overlay *overlay, pn_vec centre, double radius, pn_rgba rgba);
void pn_overlay_diamond(pn_overlay *overlay, pn_vec centre, double radius, pn_rgba rgba);
void pn_overlay_line(pn_overlay *overlay, pn_vec a, pn_vec b, double width, pn_rgba rgba);

// A box in one colour with a hairline round it in another.
void pn_overlay_card(pn_overlay *overlay, pn_rect box, double rounding, uint32_t fill,
                     uint32_t edge);

typedef struct pn_text_style {
    double size;
    uint32_t colour;
    bool bold;
    double align;     // 0 aligns the text left, 0.5 centres it, and 1 aligns it right
    double max_width; // longer text ends in an ellipsis; 0 for no limit
} pn_text_style;

// `at.y` is the middle of the capitals. Both return the width.
double pn_overlay_text(pn_overlay *overlay, pn_vec at, pn_text_style style, const char *text);
double pn_overlay_measure(pn_overlay *overlay, pn_text_style style, const char *text);

// How many bytes of the text fit the style's maximum width. It breaks after a space if there is
// one.
size_t pn_overlay_wrap(pn_overlay *overlay, pn_text_style style, const char *text);

// Text for the overlay, cut short if it is very long.
typedef struct pn_ui_text {
    char text[256];
} pn_ui_text;

pn_ui_text pn_ui_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
