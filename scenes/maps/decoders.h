// One decoder for each image format; see pn_image_read. The file must start with the format's
// signature.
#ifndef PN_SCENES_MAPS_DECODERS_H
#define PN_SCENES_MAPS_DECODERS_H

#include "base/file.h"
#include "scenes/maps/pixels.h"

typedef bool pn_decoder(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error);

pn_decoder pn_decode_bmp, pn_decode_jpeg, pn_decode_netpbm, pn_decode_png;

// Writes "PATH: the image cannot be read: cause" and returns false.
static inline bool pn_fail_image(pn_error *error, const char *path, const char *cause)
{
    return pn_fail(error, "%s: the image cannot be read: %s", path, cause);
}

#endif
