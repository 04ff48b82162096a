// Where the decoders of images put their pixels: into a raster, as open or solid.
#ifndef PN_SCENES_MAPS_PIXELS_H
#define PN_SCENES_MAPS_PIXELS_H

#include "scenes/world/raster.h"

enum {
    PN_WHITE = 255,
    PN_OPAQUE = 255,
};

typedef struct pn_pixels {
    pn_raster *raster;
    bool is_open[PN_WHITE + 1];  // by shade
    bool ignores_opacity;        // otherwise only what is fully opaque can be open
    size_t counts[PN_WHITE + 1]; // of the open cells of each shade
} pn_pixels;

// By the weights of Rec. 601.
static inline unsigned pn_shade(unsigned red, unsigned green, unsigned blue)
{
    return (299 * red + 587 * green + 114 * blue + 500) / 1000;
}

// A run of like pixels, from x to the right. Rows count from the top.
static inline void pn_pixels_put_run(pn_pixels *pixels, size_t x, size_t count, size_t row,
                                     unsigned shade, unsigned opacity)
{
    if (!pixels->is_open[shade] || (opacity != PN_OPAQUE && !pixels->ignores_opacity))
        return;
    pn_bitgrid *open = &pixels->raster->open;
    uint64_t *words = pn_bitgrid_row(open, open->height - 1 - (int)row);
    for (size_t end = x + count; x < end; x = (x | 63) + 1)
        words[x / 64] |= (end - x < 64 ? (UINT64_C(1) << (end - x)) - 1 : UINT64_MAX) << x % 64;
    pixels->counts[shade] += count;
}

static inline void pn_pixels_put(pn_pixels *pixels, size_t x, size_t row, unsigned shade,
                                 unsigned opacity)
{
    pn_pixels_put_run(pixels, x, 1, row, shade, opacity);
}

#endif
