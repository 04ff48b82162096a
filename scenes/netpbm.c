#include "scenes/netpbm.h"

#include <stdlib.h>
#include <string.h>

typedef struct cursor {
    const unsigned char *at, *end;
    bool is_plain, is_bitmap;
    int colours;
    size_t greatest; // of a sample
} cursor;

bool *pn_shade_table(pn_shade_rule rule, size_t white)
{
    bool *table = malloc(white + 1);
    for (size_t sum = 0; table && sum <= white; sum++)
        table[sum] = rule.is_open((double)sum / (double)white, rule.context);
    return table;
}

bool pn_is_netpbm(const pn_file *file)
{
    const char *data = file->data;
    return file->size > 2 && data[0] == 'P' && data[1] >= '1' && data[1] <= '6' && data[2] &&
           strchr(" \t\r\n#", data[2]);
}

static void skip_blanks(cursor *in)
{
    for (bool in_comment = false; in->at < in->end; in->at++) {
        in_comment = *in->at == '#' || (in_comment && *in->at != '\n' && *in->at != '\r');
        if (!in_comment && *in->at > ' ')
            return;
    }
}

static bool read_decimal(cursor *in, int most_digits, size_t *value)
{
    skip_blanks(in);
    int digits = 0;
    for (*value = 0; digits < most_digits && *in->at >= '0' && *in->at <= '9'; digits++)
        *value = *value * 10 + (size_t)(*in->at++ - '0');
    return digits > 0;
}

static bool read_sample(cursor *in, size_t *value)
{
    if (in->is_plain)
        return read_decimal(in, in->is_bitmap ? 1 : 9, value) && *value <= in->greatest;
    int bytes = in->greatest > 255 ? 2 : 1;
    if (in->end - in->at < bytes)
        return false;
    *value = bytes == 2 ? (size_t)in->at[0] << 8 | in->at[1] : in->at[0];
    in->at += bytes;
    return *value <= in->greatest;
}

// The sum of the pixel's colours. In a bitmap 1 is black, and a raw one has eight to a byte.
static bool read_pixel(cursor *in, int x, int width, size_t *sum)
{
    if (in->is_bitmap && !in->is_plain) {
        if (in->at == in->end)
            return false;
        *sum = !(*in->at >> (7 - x % 8) & 1);
        in->at += x % 8 == 7 || x == width - 1;
        return true;
    }
    *sum = 0;
    for (int i = 0; i < in->colours; i++) {
        size_t sample = 0;
        if (!read_sample(in, &sample))
            return false;
        *sum += in->is_bitmap ? !sample : sample;
    }
    return true;
}

static bool read_pixels(cursor *in, pn_bitgrid *open, const bool *table, const char *path,
                        pn_error *error)
{
    for (int row = 0; row < open->height; row++)
        for (int x = 0; x < open->width; x++) {
            size_t sum = 0;
            if (!read_pixel(in, x, open->width, &sum))
                return pn_fail(error, "%s: the image is %s in row %d of %d", path,
                               in->end - in->at < 2 ? "cut short" : "damaged", row + 1,
                               open->height);
            pn_bitgrid_put(open, x, open->height - 1 - row, table[sum]);
        }
    return true;
}

bool pn_netpbm_read(pn_raster *raster, const pn_file *file, pn_shade_rule rule, const char *path,
                    pn_error *error)
{
    const unsigned char *bytes = (const unsigned char *)file->data;
    int type = bytes[1] - '1';
    cursor in = {bytes + 2, bytes + file->size, type < 3, type % 3 == 0, type % 3 == 2 ? 3 : 1, 1};
    size_t width = 0;
    size_t height = 0;
    if (!read_decimal(&in, 9, &width) || !read_decimal(&in, 9, &height) ||
        (!in.is_bitmap && !read_decimal(&in, 9, &in.greatest)) || in.greatest == 0 ||
        in.greatest > UINT16_MAX || in.at == in.end || *in.at++ > ' ')
        return pn_fail(error, "%s: the image's header is damaged", path);
    if (!pn_raster_init(raster, width, height, path, error))
        return false;
    bool *table = pn_shade_table(rule, in.greatest * in.colours);
    bool read = table ? read_pixels(&in, &raster->open, table, path, error) : pn_fail_memory(error);
    free(table);
    return read;
}
