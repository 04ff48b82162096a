// JPEG files, through libjpeg.
#include "scenes/maps/decoders.h"

#include <jpeglib.h>
#include <setjmp.h>

// Each scan of a progressive image goes over all of it. Real ones have about ten.
static const int MAX_SCANS = 100;

typedef struct decoding {
    struct jpeg_decompress_struct jpeg;
    struct jpeg_error_mgr faults;
    struct jpeg_progress_mgr progress;
    jmp_buf escape;
    char cause[JMSG_LENGTH_MAX];
} decoding;

static void give_up(j_common_ptr jpeg)
{
    decoding *self = jpeg->client_data;
    jpeg->err->format_message(jpeg, self->cause);
    longjmp(self->escape, 1);
}

// After a warning libjpeg would make up the pixels that it lacks.
static void heed_warning(j_common_ptr jpeg, int level)
{
    if (level < 0)
        give_up(jpeg);
}

static void count_scans(j_common_ptr jpeg)
{
    decoding *self = jpeg->client_data;
    if (self->jpeg.input_scan_number <= MAX_SCANS)
        return;
    snprintf(self->cause, sizeof self->cause, "it has more than %d scans", MAX_SCANS);
    longjmp(self->escape, 1);
}

static bool decode(decoding *self, pn_pixels *pixels, const pn_file *file, const char *path,
                   pn_error *error)
{
    if (setjmp(self->escape))
        return pn_fail_image(error, path, self->cause);
    j_decompress_ptr jpeg = &self->jpeg;
    jpeg_create_decompress(jpeg);
    jpeg->progress = &self->progress;
    jpeg_mem_src(jpeg, (const unsigned char *)file->data, file->size);
    jpeg_read_header(jpeg, TRUE);
    if (!pn_raster_init(pixels->raster, jpeg->image_width, jpeg->image_height, path, error))
        return false;
    jpeg->out_color_space = JCS_GRAYSCALE;
    jpeg_start_decompress(jpeg);
    JSAMPARRAY shades =
        jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, jpeg->output_width, 1);
    for (size_t row = 0; row < jpeg->output_height; row++) {
        jpeg_read_scanlines(jpeg, shades, 1);
        for (size_t x = 0; x < jpeg->output_width; x++)
            pn_pixels_put(pixels, x, row, shades[0][x], PN_OPAQUE);
    }
    return true;
}

bool pn_decode_jpeg(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error)
{
    decoding self = {.progress.progress_monitor = count_scans};
    self.jpeg.err = jpeg_std_error(&self.faults);
    self.jpeg.client_data = &self;
    self.faults.error_exit = give_up;
    self.faults.emit_message = heed_warning;
    bool decoded = decode(&self, pixels, file, path, error);
    jpeg_destroy_decompress(&self.jpeg);
    return decoded;
}
