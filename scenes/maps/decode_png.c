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

// Maps are mostly long runs of one colour.
static int run_length(png_const_bytep first, int most, bool is_deep)
{
    int length = 1;
    while (length < most && (is_deep ? memcmp(first, first + 8 * length, 8)
                                     : memcmp(first, first + 4 * length, 4)) == 0)
        length++;
    return length;
}

static pn_pixel pixel_at(png_const_bytep at, bool is_deep)
{
    if (!is_deep)
        return (pn_pixel){at[0], at[1], at[2], at[3], PN_WHITE};
    return (pn_pixel){png_get_uint_16(at), png_get_uint_16(at + 2), png_get_uint_16(at + 4),
                      png_get_uint_16(at + 6), UINT16_MAX};
}

// An image that is not interlaced is one pass over all of its pixels.
static void read_pass(png_structp png, png_bytep samples, pn_pixels *pixels, bool is_deep,
                      bool interlaced, int pass)
{
    const pn_bitgrid *grid = &pixels->raster->open;
    int first_x = interlaced ? PNG_PASS_START_COL(pass) : 0;
    int first_row = interlaced ? PNG_PASS_START_ROW(pass) : 0;
    int step_x = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
    int step_row = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;
    for (int row = first_row; first_x < grid->width && row < grid->height; row += step_row) {
        png_read_row(png, samples, NULL);
        png_const_bytep next = samples;
        for (int x = first_x; x < grid->width;) {
            int run = step_x == 1 ? run_length(next, grid->width - x, is_deep) : 1;
            pn_pixels_put_run(pixels, x, run, row, pixel_at(next, is_deep));
            x += run * step_x;
            next += (is_deep ? 8 : 4) * run;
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

    // Every kind of image becomes red, green, blue and opacity, of 8 or 16 bits each.
    png_set_expand(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, UINT16_MAX, PNG_FILLER_AFTER);
    png_read_update_info(png, info);
    self->row = malloc(png_get_rowbytes(png, info));
    if (!self->row)
        return pn_fail_memory(self->error);
    bool interlaced = png_get_interlace_type(png, info) != PNG_INTERLACE_NONE;
    for (int pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++)
        read_pass(png, self->row, pixels, png_get_bit_depth(png, info) == 16, interlaced, pass);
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
