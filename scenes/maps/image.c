#include "scenes/maps/image.h"

#include "scenes/maps/decoders.h"

#include <string.h>

static bool starts_with(const pn_file *file, const char *magic)
{
    return strncmp(file->data, magic, strlen(magic)) == 0;
}

static pn_decoder *decoder_of(const pn_file *file)
{
    const char *data = file->data;
    if (data[0] == 'P' && data[1] >= '1' && data[1] <= '6' && strspn(data + 2, " \t\r\n#") > 0)
        return pn_decode_netpbm;
    if (starts_with(file, "\x89PNG"))
        return pn_decode_png;
    if (starts_with(file, "\xFF\xD8\xFF"))
        return pn_decode_jpeg;
    return starts_with(file, "BM") ? pn_decode_bmp : NULL;
}

bool pn_is_image(const pn_file *file)
{
    return decoder_of(file) != NULL;
}

bool pn_image_read(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error)
{
    pn_decoder *decode = decoder_of(file);
    return decode ? decode(pixels, file, path, error)
                  : pn_fail(error, "%s: this is not a PGM, PNG, BMP or JPEG image", path);
}
