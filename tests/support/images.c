#include "tests/support/images.h"

#include <jpeglib.h>
#include <stdlib.h>

void write_png(const char *path, png_layout layout, int width, int height, const int *samples)
{
    FILE *stream = fopen(path, "wb");
    assert_non_null(stream);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    png_set_IHDR(png, info, width, height, layout.depth, layout.colour_type, layout.interlaced,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (layout.colour_type == PNG_COLOR_TYPE_PALETTE) {
        png_set_PLTE(png, info,
                     (png_color[]){{0, 0, 0}, {255, 255, 255}, {205, 205, 205}, {255, 255, 255}},
                     4);
        png_set_tRNS(png, info, (png_byte[]){255, 255, 255, 0}, 4, NULL);
    }
    png_set_gAMA(png, info, 1); // which a reader of maps must ignore
    png_write_info(png, info);
    png_set_packing(png);
    size_t count = (size_t)width * png_get_channels(png, info);
    png_bytep row = keep(malloc(2 * count), free);
    for (int y = 0, rows = height * png_set_interlace_handling(png); y < rows; y++) {
        png_bytep next = row;
        for (size_t i = 0; i < count; i++) {
            int sample = samples[y % height * count + i];
            if (layout.depth == 16)
                *next++ = (png_byte)(sample >> 8);
            *next++ = (png_byte)sample;
        }
        png_write_row(png, row);
    }
    png_write_end(png, info);
    png_destroy_write_struct(&png, &info);
    assert_int_equal(fclose(stream), 0);
}

void write_jpeg(const char *path, int width, int height, unsigned char *shades)
{
    FILE *stream = fopen(path, "wb");
    assert_non_null(stream);
    struct jpeg_error_mgr faults;
    struct jpeg_compress_struct jpeg = {.err = jpeg_std_error(&faults)};
    jpeg_create_compress(&jpeg);
    jpeg_stdio_dest(&jpeg, stream);
    jpeg.image_width = width;
    jpeg.image_height = height;
    jpeg.input_components = 1;
    jpeg.in_color_space = JCS_GRAYSCALE;
    jpeg_set_defaults(&jpeg);
    jpeg_set_quality(&jpeg, 100, TRUE);
    jpeg_start_compress(&jpeg, TRUE);
    for (int y = 0; y < height; y++, shades += width)
        jpeg_write_scanlines(&jpeg, &shades, 1);
    jpeg_finish_compress(&jpeg);
    jpeg_destroy_compress(&jpeg);
    assert_int_equal(fclose(stream), 0);
}

static void put_field(FILE *stream, int value, int size)
{
    for (int i = 0; i < size; i++)
        fputc((int)((unsigned)value >> 8 * i & 0xFF), stream);
}

void write_bmp(const char *path, bmp_layout layout, const char *body, size_t size)
{
    FILE *stream = fopen(path, "wb");
    assert_non_null(stream);
    int side = layout.header == 12 ? 2 : 4;
    fputs("BM", stream);
    put_field(stream, 14 + layout.header + (int)size, 4);
    put_field(stream, 0, 4);
    put_field(stream, 14 + layout.header + layout.table_size, 4);
    put_field(stream, layout.header, 4);
    put_field(stream, layout.width, side);
    put_field(stream, layout.height, side);
    put_field(stream, 1, 2);
    put_field(stream, layout.bits, 2);
    for (int i = 0; layout.header > 12 && i < 6; i++)
        put_field(stream, i == 0 ? layout.compression : 0, 4);
    fwrite(body, 1, size, stream);
    assert_int_equal(fclose(stream), 0);
}
