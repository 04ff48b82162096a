// Images as maps.
#ifndef PN_SCENES_MAPS_IMAGE_H
#define PN_SCENES_MAPS_IMAGE_H

#include "base/file.h"
#include "scenes/maps/pixels.h"

// Whether the bytes start as a PNG, BMP, JPEG or Netpbm file does.
bool pn_is_image(const pn_file *file);

// Allocates the raster and fills it. A damaged image is rejected, and never partly read.
bool pn_image_read(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error);

#endif
