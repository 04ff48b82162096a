// A picture's pixels, as shades from black to white.
#ifndef PN_SCENES_IMAGE_H
#define PN_SCENES_IMAGE_H

#include "base/file.h"
#include "scenes/raster.h"

// Whether a shade, from 0 for black to 1 for white, is open floor.
typedef bool pn_shade_test(double shade, const void *context);

typedef struct pn_shade_rule {
    pn_shade_test *is_open;
    const void *context;
} pn_shade_rule;

// Whether the bytes start as a PNG, BMP, JPEG, GIF or Netpbm file does.
bool pn_is_image(const pn_file *file);

// A pixel's shade is the mean of its colours. One that is not fully opaque is never open.
bool pn_image_read(pn_raster *raster, const pn_file *file, pn_shade_rule rule, const char *path,
                   pn_error *error);

#endif
