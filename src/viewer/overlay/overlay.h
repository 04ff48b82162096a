// Flat shapes and text over the picture, in points from its top left.
#ifndef PN_VIEWER_OVERLAY_OVERLAY_H
#define PN_VIEWER_OVERLAY_OVERLAY_H

#include "base/array.h"
#include "src/viewer/camera.h"
#include "src/viewer/overlay/font.h"
#include "src/viewer/paint.h"

// A corner of a letter, or of a box whose rounded edge the shader smooths. In pixels.
typedef struct pn_overlay_vertex {
    float x, y;
    float u, v; // in the atlas, or from the box's middle
    float half_width, half_height;
    float rounding; // negative for a letter
    pn_paint paint;
} pn_overlay_vertex;

typedef struct pn_overlay {
    pn_font *font;
    double scale;
    PN_ARRAY(pn_overlay_vertex) vertices; // three to a triangle
    bool exhausted;
} pn_overlay;

void pn_overlay_box(pn_overlay *overlay, pn_rect box, double rounding, pn_paint paint);
void pn_overlay_disc(pn_overlay *overlay, pn_vec centre, double radius, pn_paint paint);
void pn_overlay_diamond(pn_overlay *overlay, pn_vec centre, double radius, pn_paint paint);
void pn_overlay_line(pn_overlay *overlay, pn_vec a, pn_vec b, double width, pn_paint paint);

// A box in one colour with a hairline round it in another.
void pn_overlay_card(pn_overlay *overlay, pn_rect box, double rounding, uint32_t fill,
                     uint32_t edge);

typedef struct pn_type {
    double size;
    uint32_t colour;
    bool bold;
    double align; // the share of the text that goes left of its place: 0, a half or 1
    double room;  // longer text ends in an ellipsis; 0 for no limit
} pn_type;

// `at.y` is the middle of the capitals. Both return the width.
double pn_overlay_text(pn_overlay *overlay, pn_vec at, pn_type type, const char *text);
double pn_overlay_measure(pn_overlay *overlay, pn_type type, const char *text);

// How many bytes of the text fit the type's room, breaking after a space where there is one.
size_t pn_overlay_wrap(pn_overlay *overlay, pn_type type, const char *text);

// Text for the overlay, cut short if it is very long.
typedef struct pn_phrase {
    char text[256];
} pn_phrase;

pn_phrase pn_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
