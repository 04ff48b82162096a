// The output of the image decoders: thresholds pixels into the open and solid cells of a raster.
#ifndef PN_SCENES_MAPS_PIXELS_H
#define PN_SCENES_MAPS_PIXELS_H

#include "scenes/world/raster.h"

enum {
    PN_WHITE = 255,
    PN_OPAQUE = 255,
};

typedef struct pn_pixels {
    pn_raster *raster;
    bool is_open[PN_WHITE + 1];  // by grey level
    bool ignores_opacity;        // otherwise only what is fully opaque can be open
    size_t counts[PN_WHITE + 1]; // of the open cells, by grey level
} pn_pixels;

// The grey level of a colour, with the weights of ITU-R BT.601.
static inline unsigned pn_luma(unsigned red, unsigned green, unsigned blue)
{
    return (299 * red + 587 * green + 114 * blue + 500) / 1000;
}

// Writes a run of equal pixels, from x to the right. Rows count from the top.
static inline void pn_pixels_put_run(pn_pixels *pixels, size_t x, size_t count, size_t row,
                                     unsigned grey, unsigned opacity)
{
    if (!pixels->is_open[grey] || (opacity != PN_OPAQUE && !pixels->ignores_opacity))
        return;
    pn_bitgrid *open = &pixels->raster->open;
    uint64_t *words = pn_bitgrid_row(open, open->height - 1 - (int)row);
    for (size_t end = x + count; x < end; x = (x | 63) + 1)
        words[x / 64] |= (end - x < 64 ? (UINT64_C(1) << (end - x)) - 1 : UINT64_MAX) << x % 64;
    pixels->counts[grey] += count;
}

static inline void pn_pixels_put(pn_pixels *pixels, size_t x, size_t row, unsigned grey,
                                 unsigned opacity)
{
    pn_pixels_put_run(pixels, x, 1, row, grey, opacity);
}

#endif
