// Glyphs from FreeType, rendered into one texture atlas when they are first needed.
#ifndef PN_VIEWER_OVERLAY_FONT_H
#define PN_VIEWER_OVERLAY_FONT_H

#include "pronav/pronav.h"

#include <stdint.h>

enum {
    PN_ATLAS_SIZE = 2048 // texels a side, each a byte of coverage
};

// In pixels.
typedef struct pn_glyph {
    int x, y, width, height; // in the atlas
    int left, top;           // from the glyph's origin on the baseline
    int advance;
} pn_glyph;

typedef struct pn_font pn_font;

// DejaVu Sans, or the file that the environment's PRONAV_FONT names.
pn_font *pn_font_open(pn_error *error);
void pn_font_free(pn_font *font);

// Returns a blank glyph if the atlas is full.
pn_glyph pn_font_glyph(pn_font *font, uint32_t code, int pixels, bool bold);

// Call between pictures: it empties an atlas that is getting full.
void pn_font_trim_atlas(pn_font *font);

// The atlas, and how many of its first rows may have changed since the last call.
const uint8_t *pn_font_atlas(pn_font *font, int *changed_rows);

#endif
