// PNG files, read row by row with libpng. Unlike stb_image, it verifies the checksums.
#include "scenes/maps/decoders.h"

#include <png.h>
#include <stdlib.h>
#include <string.h>

typedef struct decoding {
    const char *at, *end;
    png_bytep row;
    const char *path;
    pn_error *error;
} decoding;

static void on_error(png_structp png, png_const_charp cause)
{
    const decoding *self = png_get_error_ptr(png);
    pn_fail_image(self->error, self->path, cause);
    png_longjmp(png, 1);
}

// Warnings concern colour profiles and similar data, which do not affect a map.
static void ignore_warning(png_structp png, png_const_charp warning)
{
    (void)png;
    (void)warning;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    decoding *self = png_get_io_ptr(png);
    if (count > (size_t)(self->end - self->at))
        png_error(png, "it is cut short");
    memcpy(bytes, self->at, count);
    self->at += count;
}

// Grey or red, green and blue, and then perhaps opacity.
typedef struct layout {
    int channels;
    int sample_size; // in bytes
} layout;

// Maps are mostly long runs of one colour. In a run, each byte equals the one a pixel further on.
static int run_length(png_const_bytep first, int most, int pixel_size)
{
    enum {
        WORD = 8
    };
    int end = (most - 1) * pixel_size;
    int same = 0;
    while (same + WORD <= end && memcmp(first + same, first + same + pixel_size, WORD) == 0)
        same += WORD;
    while (same < end && first[same] == first[same + pixel_size])
        same++;
    return same / pixel_size + 1;
}

static pn_pixel pixel_at(png_const_bytep at, layout format)
{
    unsigned white = format.sample_size == 2 ? UINT16_MAX : PN_WHITE;
    unsigned samples[4] = {white, white, white, white};
    for (int i = 0; i < format.channels; i++, at += format.sample_size)
        samples[i] = format.sample_size == 2 ? png_get_uint_16(at) : *at;
    return format.channels > 2 ? (pn_pixel){samples[0], samples[1], samples[2], samples[3], white}
                               : (pn_pixel){samples[0], samples[0], samples[0], samples[1], white};
}

// An image that is not interlaced is one pass over all of its pixels.
static void read_pass(png_structp png, png_bytep samples, pn_pixels *pixels, layout format,
                      bool interlaced, int pass)
{
    const pn_bitgrid *grid = &pixels->raster->open;
    int pixel_size = format.channels * format.sample_size;
    int first_x = interlaced ? PNG_PASS_START_COL(pass) : 0;
    int first_row = interlaced ? PNG_PASS_START_ROW(pass) : 0;
    int step_x = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
    int step_row = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;
    for (int row = first_row; first_x < grid->width && row < grid->height; row += step_row) {
        png_read_row(png, samples, NULL);
        png_const_bytep next = samples;
        for (int x = first_x; x < grid->width;) {
            int run = step_x == 1 ? run_length(next, grid->width - x, pixel_size) : 1;
            pn_pixels_put_run(pixels, x, run, row, pixel_at(next, format));
            x += run * step_x;
            next += pixel_size * run;
        }
    }
}

static bool decode(png_structp png, png_infop info, decoding *self, pn_pixels *pixels)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_read_fn(png, self, read_bytes);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
    png_set_crc_action(png, PNG_CRC_ERROR_QUIT, PNG_CRC_ERROR_QUIT);
    png_read_info(png, info);
    if (!pn_raster_init(pixels->raster, png_get_image_width(png, info),
                        png_get_image_height(png, info), self->path, self->error))
        return false;

    // Palettes, samples of a few bits and transparent colours become samples of 8 or 16 bits.
    png_set_expand(png);
    png_read_update_info(png, info);
    layout format = {png_get_channels(png, info), png_get_bit_depth(png, info) / 8};
    self->row = malloc(png_get_rowbytes(png, info));
    if (!self->row)
        return pn_fail_memory(self->error);
    bool interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
    for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++)
        read_pass(png, self->row, pixels, format, interlaced, pass);
    return true;
}

bool pn_decode_png(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error)
{
    decoding self = {file->data, file->data + file->size, NULL, path, error};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &self, on_error, ignore_warning);
    png_infop info = png_create_info_struct(png);
    bool decoded = info ? decode(png, info, &self, pixels) : pn_fail_memory(error);
    png_destroy_read_struct(&png, &info, NULL);
    free(self.row);
    return decoded;
}
