// The decoder of each format of image, as pn_image_read. The file must start as that format does.
#ifndef PN_SCENES_MAPS_DECODERS_H
#define PN_SCENES_MAPS_DECODERS_H

#include "scenes/maps/image.h"

typedef bool pn_decoder(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error);

pn_decoder pn_decode_bmp, pn_decode_jpeg, pn_decode_netpbm, pn_decode_png;

// Writes "PATH: the image cannot be read: cause" and returns false.
bool pn_fail_image(pn_error *error, const char *path, const char *cause);

#endif
