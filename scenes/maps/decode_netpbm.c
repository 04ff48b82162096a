// PBM, PGM and PPM files. stb_image reads neither the plain forms nor a maximum value other than
// 255, and libnetpbm prints and exits on an error.
#include "scenes/maps/decoders.h"

enum {
    MAX_DIGITS = 9
};

typedef struct cursor {
    const unsigned char *at, *end;
    bool is_plain, is_bitmap;
    int colours;
    unsigned max_value; // of a sample
} cursor;

static void skip_comment(cursor *in)
{
    if (*in->at == '#')
        while (in->at < in->end && *in->at != '\n' && *in->at != '\r')
            in->at++;
}

static bool is_digit(unsigned char byte)
{
    return byte >= '0' && byte <= '9';
}

// The bits of a plain bitmap need no blanks between them.
static bool read_decimal(cursor *in, bool is_bit, unsigned *value)
{
    for (skip_comment(in); in->at < in->end && *in->at <= ' '; skip_comment(in))
        in->at++;
    int digits = 0;
    for (*value = 0; digits < (is_bit ? 1 : MAX_DIGITS) && is_digit(*in->at); digits++)
        *value = *value * 10 + (unsigned)(*in->at++ - '0');
    return digits > 0 && (is_bit || !is_digit(*in->at));
}

static bool read_sample(cursor *in, unsigned *value)
{
    if (in->is_plain)
        return read_decimal(in, in->is_bitmap, value) && *value <= in->max_value;
    int bytes = in->max_value > UINT8_MAX ? 2 : 1;
    if (in->end - in->at < bytes)
        return false;
    *value = bytes == 2 ? (unsigned)in->at[0] << 8 | in->at[1] : in->at[0];
    in->at += bytes;
    return *value <= in->max_value;
}

// In a bitmap 1 is black, and a raw one has eight to a byte.
static bool read_pixel(cursor *in, unsigned x, unsigned width, pn_pixel *pixel)
{
    if (in->is_bitmap && !in->is_plain) {
        if (in->at == in->end)
            return false;
        *pixel = pn_grey_pixel(*in->at >> (7 - x % 8) & 1 ? 0 : PN_WHITE, PN_WHITE);
        in->at += x % 8 == 7 || x == width - 1;
        return true;
    }
    unsigned samples[3] = {0};
    for (int i = 0; i < in->colours; i++)
        if (!read_sample(in, &samples[i]))
            return false;
    if (in->colours == 3)
        *pixel = (pn_pixel){samples[0], samples[1], samples[2], in->max_value, in->max_value};
    else
        *pixel = pn_grey_pixel(in->is_bitmap ? !samples[0] : samples[0], in->max_value);
    return true;
}

static size_t raw_size(const cursor *in, size_t width, size_t height)
{
    size_t depth = in->max_value > UINT8_MAX ? 2 : 1;
    return height * (in->is_bitmap ? (width + 7) / 8 : width * in->colours * depth);
}

// One blank ends the header. Some Windows programs write CRLF, which is detected from the file's
// size.
static bool end_header(cursor *in, size_t width, size_t height)
{
    skip_comment(in);
    if (in->at == in->end || *in->at > ' ')
        return false;
    bool is_crlf = in->at[0] == '\r' && in->at[1] == '\n' &&
                   (size_t)(in->end - in->at) >= raw_size(in, width, height) + 2;
    in->at += is_crlf ? 2 : 1;
    return true;
}

bool pn_decode_netpbm(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error)
{
    const unsigned char *bytes = (const unsigned char *)file->data;
    int type = bytes[1] - '1';
    cursor in = {bytes + 2, bytes + file->size, type < 3, type % 3 == 0, type % 3 == 2 ? 3 : 1, 1};
    unsigned width = 0;
    unsigned height = 0;
    if (!read_decimal(&in, false, &width) || !read_decimal(&in, false, &height) ||
        (!in.is_bitmap && !read_decimal(&in, false, &in.max_value)) || in.max_value == 0 ||
        in.max_value > UINT16_MAX || !end_header(&in, width, height))
        return pn_fail_image(error, path, "its header is damaged");
    if (!pn_raster_init(pixels->raster, width, height, path, error))
        return false;
    for (unsigned row = 0; row < height; row++)
        for (unsigned x = 0; x < width; x++) {
            pn_pixel pixel;
            if (read_pixel(&in, x, width, &pixel)) {
                pn_pixels_put(pixels, x, row, pixel);
                continue;
            }
            pn_error cause;
            pn_fail(&cause, "it is %s in row %u of %u",
                    in.end - in.at < 2 ? "cut short or damaged" : "damaged", row + 1, height);
            return pn_fail_image(error, path, cause.message);
        }
    return true;
}
