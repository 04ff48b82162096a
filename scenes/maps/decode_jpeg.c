// JPEG files, through libjpeg.
#include "scenes/maps/decoders.h"

#include <jerror.h>
#include <jpeglib.h>
#include <setjmp.h>

// Each scan of a progressive JPEG costs a pass over the whole image. Normal files have about ten.
static const int MAX_SCANS = 100;

typedef struct decoding {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr errors;
    struct jpeg_progress_mgr progress;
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

static void count_scans(j_common_ptr jpeg)
{
    decoding *self = jpeg->client_data;
    if (self->jpeg.input_scan_number <= MAX_SCANS)
        return;
    snprintf(self->cause, sizeof self->cause, "it has more than %d scans", MAX_SCANS);
    longjmp(self->on_failure, 1);
}

static bool decode(decoding *self, pn_pixels *pixels, const pn_file *file, const char *path,
                   pn_error *error)
{
    if (setjmp(self->on_failure))
        return pn_fail_image(error, path, self->cause);
    j_decompress_ptr jpeg = &self->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &self->progress;
    jpeg_mem_src(jpeg, (const unsigned char *)file->data, file->size);
    jpeg_read_header(jpeg, TRUE);
    if (!pn_raster_init(pixels->raster, jpeg->image_width, jpeg->image_height, path, error))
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
    decoding self = {.progress.progress_monitor = count_scans};
    self.jpeg.err = jpeg_std_error(&self.errors);
    self.jpeg.client_data = &self;
    self.errors.error_exit = on_error;
    self.errors.emit_message = on_warning;
    bool decoded = decode(&self, pixels, file, path, error);
    jpeg_destroy_decompress(&self.jpeg);
    return decoded;
}
