// Image files for the readers of maps.
#ifndef PN_TESTS_IMAGES_H
#define PN_TESTS_IMAGES_H

#include "tests/support/scratch.h"

#include <png.h>

typedef struct png_layout {
    int colour_type, depth;
    bool interlaced;
} png_layout;

// `samples` has a value for each channel of each pixel, from the top left. In a palette 0 is
// black, 1 white, 2 the grey of the unknown and 3 a white that is transparent.
void write_png(const char *path, png_layout layout, int width, int height, const int *samples);

// A grey image of the best quality.
void write_jpeg(const char *path, int width, int height, unsigned char *shades);

// `body` is the palette or the masks, of `table_size` bytes, and then the pixels.
typedef struct bmp_layout {
    int header, width, height, bits, compression, table_size;
} bmp_layout;

void write_bmp(const char *path, bmp_layout layout, const char *body, size_t size);

#endif
