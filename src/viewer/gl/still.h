// A picture as a PNG file.
#ifndef PN_VIEWER_GL_STILL_H
#define PN_VIEWER_GL_STILL_H

#include "pronav/pronav.h"

#include <stdint.h>

// The pixels are as pn_renderer_capture gives them.
bool pn_still_write(const char *path, const uint8_t *pixels, int width, int height,
                    pn_error *error);

#endif
