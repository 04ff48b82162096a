// JPEG files, through libjpeg.
#include "scenes/maps/decoders.h"

#include <jerror.h>
#include <jpeglib.h>
#include <setjmp.h>
#include <string.h>

// Each scan of a progressive JPEG costs a pass over the whole image. Normal files have about ten.
static const int MAX_SCANS = 100;

// The second bytes of markers, whose first byte is 0xFF.
enum {
    TEMPORARY = 0x01,
    START_OF_IMAGE = 0xD8,
    START_OF_SCAN = 0xDA,
};

typedef struct decoding {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    jmp_buf on_failure;
    char cause[JMSG_LENGTH_MAX];
} decoding;

static void on_error(j_common_ptr jpeg)
{
    decoding *self = jpeg->client_data;
    jpeg->err->format_message(jpeg, self->cause);
    longjmp(self->on_failure, 1);
}

// After most warnings libjpeg would continue with invented pixels. These concern only the headers.
// Extra bytes after a scan may be what remains of its damaged data.
static bool is_harmless(const decoding *self)
{
    int code = self->errors.msg_code;
    return code == JWRN_JFIF_MAJOR || code == JWRN_NOT_SEQUENTIAL ||
           (code == JWRN_EXTRANEOUS_DATA && self->jpeg.input_scan_number == 0);
}

static void on_warning(j_common_ptr jpeg, int level)
{
    if (level < 0 && !is_harmless(jpeg->client_data))
        on_error(jpeg);
}

// Counts from the data of the first scan on, without decoding any (ITU-T T.81, annex B).
static int count_scans(const JOCTET *at, const JOCTET *end)
{
    int count = 1;
    while (count <= MAX_SCANS && (at = memchr(at, 0xFF, (size_t)(end - at))) && end - at >= 4) {
        int code = *++at;
        if (code == JPEG_EOI)
            break;
        bool has_length =
            code > TEMPORARY && code != 0xFF && (code < JPEG_RST0 || code > START_OF_IMAGE);
        ptrdiff_t length = has_length ? at[1] << 8 | at[2] : 0;
        at += length < end - at ? length + has_length : end - at;
        count += code == START_OF_SCAN;
    }
    return count;
}

static bool check_scans(j_decompress_ptr jpeg, const char *path, pn_error *error)
{
    const JOCTET *data = jpeg->src->next_input_byte;
    if (!jpeg_has_multiple_scans(jpeg) ||
        count_scans(data, data + jpeg->src->bytes_in_buffer) <= MAX_SCANS)
        return true;
    pn_error cause;
    pn_fail(&cause, "it has more than the limit of %d scans", MAX_SCANS);
    return pn_fail_image(error, path, cause.message);
}

static bool decode(decoding *self, pn_pixels *pixels, const pn_file *file, const char *path,
                   pn_error *error)
{
    if (setjmp(self->on_failure))
        return pn_fail_image(error, path, self->cause);
    j_decompress_ptr jpeg = &self->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg_mem_src(jpeg, (const unsigned char *)file->data, file->size);
    jpeg_read_header(jpeg, TRUE);
    if (!check_scans(jpeg, path, error) ||
        !pn_raster_init(pixels->raster, jpeg->image_width, jpeg->image_height, path, error))
        return false;
    jpeg->out_color_space = JCS_RGB;
    jpeg_start_decompress(jpeg);
    JSAMPARRAY rows =
        jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, 3 * jpeg->output_width, 1);
    for (size_t row = 0; row < jpeg->output_height; row++) {
        jpeg_read_scanlines(jpeg, rows, 1);
        const JSAMPLE *next = rows[0];
        for (size_t x = 0; x < jpeg->output_width; x++, next += 3)
            pn_pixels_put(pixels, x, row,
                          (pn_pixel){next[0], next[1], next[2], PN_OPAQUE, PN_WHITE});
    }
    return true;
}

bool pn_decode_jpeg(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error)
{
    decoding self = {0};
    self.jpeg.err = jpeg_std_error(&self.errors);
    self.jpeg.client_data = &self;
    self.errors.error_exit = on_error;
    self.errors.emit_message = on_warning;
    bool decoded = decode(&self, pixels, file, path, error);
    jpeg_destroy_decompress(&self.jpeg);
    return decoded;
}
