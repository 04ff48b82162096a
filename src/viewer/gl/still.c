#include "src/viewer/gl/still.h"

#include "base/error.h"
#include "src/logs/output.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

bool pn_still_write(const char *path, const uint8_t *pixels, int width, int height, pn_error *error)
{
    // With no alpha channel, the file suits any journal's software.
    size_t count = (size_t)width * height;
    uint8_t *colours = malloc(3 * count);
    if (!colours)
        return pn_fail_memory(error);
    for (size_t i = 0; i < count; i++)
        memcpy(&colours[3 * i], &pixels[4 * i], 3);

    png_image image = {
        .version = PNG_IMAGE_VERSION, .width = width, .height = height, .format = PNG_FORMAT_RGB};
    pn_output output;
    bool written = pn_output_open(&output, path, error) &&
                   (png_image_write_to_stdio(&image, output.stream, 0, colours, 0, NULL) ||
                    (pn_stream_flush(output.stream, path, error) &&
                     pn_fail(error, "%s: cannot write: %s", path, image.message))) &&
                   pn_output_commit(&output, error);
    pn_output_discard(&output);
    free(colours);
    return written;
}
