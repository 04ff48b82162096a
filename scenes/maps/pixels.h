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
    bool is_open[PN_WHITE + 1];            // by grey level
    bool is_open_by_sum[3 * PN_WHITE + 1]; // of red, green and blue, as ROS 1 decides
    bool ignores_opacity;                  // otherwise only what is fully opaque can be open
    size_t counts[PN_WHITE + 1];           // of the opaque pixels, by grey level
    size_t transparent;
    size_t disputed; // coloured pixels on which the two tables disagree
} pn_pixels;

// Each sample is from 0 to `white`.
typedef struct pn_pixel {
    unsigned red, green, blue, opacity;
    unsigned white;
} pn_pixel;

static inline pn_pixel pn_grey_pixel(unsigned grey, unsigned white)
{
    return (pn_pixel){grey, grey, grey, white, white};
}

// Converts a sample to 8 bits. Nav2 rounds down.
static inline unsigned pn_sample_byte(unsigned sample, unsigned white)
{
    return white == PN_WHITE ? sample : sample * PN_WHITE / white;
}

// Writes a run of equal pixels, from x to the right. Rows count from the top.
static inline void pn_pixels_put_run(pn_pixels *pixels, size_t x, size_t count, size_t row,
                                     pn_pixel pixel)
{
    if (pixel.opacity != pixel.white && !pixels->ignores_opacity) {
        pixels->transparent += count;
        return;
    }
    unsigned grey = pn_sample_byte(pixel.red, pixel.white);
    if (pixel.red != pixel.green || pixel.red != pixel.blue) {
        // The weights of ITU-R BT.601.
        uint64_t weighted = 299 * pixel.red + 587 * pixel.green + 114 * pixel.blue;
        grey = (unsigned)(weighted * PN_WHITE / (1000 * pixel.white));
        unsigned sum = pn_sample_byte(pixel.red + pixel.green + pixel.blue, pixel.white);
        pixels->disputed += pixels->is_open[grey] != pixels->is_open_by_sum[sum] ? count : 0;
    }
    pixels->counts[grey] += count;
    if (!pixels->is_open[grey])
        return;
    pn_bitgrid *open = &pixels->raster->open;
    uint64_t *words = pn_bitgrid_row(open, open->height - 1 - (int)row);
    for (size_t end = x + count; x < end; x = (x | 63) + 1)
        words[x / 64] |= (end - x < 64 ? (UINT64_C(1) << (end - x)) - 1 : UINT64_MAX) << x % 64;
}

static inline void pn_pixels_put(pn_pixels *pixels, size_t x, size_t row, pn_pixel pixel)
{
    pn_pixels_put_run(pixels, x, 1, row, pixel);
}

#endif
