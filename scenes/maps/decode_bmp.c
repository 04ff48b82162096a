// Windows bitmaps. stb_image is not used: it lacks run-length encoding, which GraphicsMagick writes
// by default; it fills a truncated file with black; and it reads uninitialized memory for a colour
// outside the palette.
#include "scenes/maps/decoders.h"

// Offsets in the file.
enum {
    PIXELS_AT = 10,
    HEADER_AT = 14,
    COMPRESSION_AT = 30,
    COLOURS_AT = 46,
    MASKS_AT = 54,
};

// The sizes of the header's versions.
enum {
    CORE_HEADER = 12,
    INFO_HEADER = 40,
    HEADER_WITH_OPACITY = 56,
};

enum {
    UNCOMPRESSED,
    RUNS_OF_8_BITS,
    RUNS_OF_4_BITS,
    BIT_FIELDS,
};

// Escape codes after a run length of 0. Any other value is a number of literal pixels.
enum {
    END_OF_ROW,
    END_OF_IMAGE,
    DELTA,
};

typedef struct bitmap {
    const pn_file *file;
    pn_pixels *pixels;
    size_t width, height;
    bool is_top_down;
    uint32_t bits, compression;
    uint32_t masks[4]; // red, green, blue and opacity
    pn_pixel palette[256];
    size_t colours; // in the palette
} bitmap;

// Little-endian; 0 past the file's end.
static uint32_t field(const bitmap *self, size_t at, size_t size)
{
    uint32_t value = 0;
    for (size_t i = 0; at + size <= self->file->size && i < size; i++)
        value |= (uint32_t)(unsigned char)self->file->data[at + i] << 8 * i;
    return value;
}

static void read_palette(bitmap *self, size_t header)
{
    size_t entry = header == CORE_HEADER ? 3 : 4;
    size_t stated = header == CORE_HEADER ? 0 : field(self, COLOURS_AT, 4);
    size_t most = stated > 0 && stated < 256 ? stated : 256;
    size_t end = field(self, PIXELS_AT, 4);
    for (size_t at = HEADER_AT + header; self->colours < most && at + entry <= end; at += entry)
        self->palette[self->colours++] = (pn_pixel){field(self, at + 2, 1), field(self, at + 1, 1),
                                                    field(self, at, 1), PN_OPAQUE, PN_WHITE};
}

static void read_masks(bitmap *self, size_t header)
{
    uint32_t width = self->bits == 16 ? 5 : 8;
    for (size_t i = 0; i < 3; i++)
        self->masks[i] = self->compression == BIT_FIELDS ? field(self, MASKS_AT + 4 * i, 4)
                                                         : ((1U << width) - 1) << (2 - i) * width;
    if (self->compression == BIT_FIELDS && header >= HEADER_WITH_OPACITY)
        self->masks[3] = field(self, MASKS_AT + 12, 4);
}

static bool read_header(bitmap *self)
{
    size_t header = field(self, HEADER_AT, 4);
    size_t side = header == CORE_HEADER ? 2 : 4;
    uint32_t height = field(self, HEADER_AT + 4 + side, side);
    self->is_top_down = height > INT32_MAX;
    self->width = field(self, HEADER_AT + 4, side);
    self->height = self->is_top_down ? 0U - height : height;
    uint32_t bits = self->bits = field(self, HEADER_AT + 6 + 2 * side, 2);
    self->compression = header == CORE_HEADER ? UNCOMPRESSED : field(self, COMPRESSION_AT, 4);
    read_palette(self, header);
    read_masks(self, header);
    const bool fits[] = {
        [UNCOMPRESSED] = bits == 1 || bits == 4 || (bits > 0 && bits <= 32 && bits % 8 == 0),
        [RUNS_OF_8_BITS] = bits == 8,
        [RUNS_OF_4_BITS] = bits == 4,
        [BIT_FIELDS] = bits == 16 || bits == 32,
    };
    return (header == CORE_HEADER || header >= INFO_HEADER) &&
           field(self, PIXELS_AT, 4) >= HEADER_AT + header && self->compression < PN_COUNT(fits) &&
           fits[self->compression];
}

// From 0 to 255. A channel that the file lacks is 255.
static unsigned channel(uint32_t value, uint32_t mask)
{
    return mask ? (unsigned)(((uint64_t)(value & mask) * PN_WHITE + mask / 2) / mask) : PN_WHITE;
}

// `line` counts in the file's order. False for a colour that the palette lacks.
static bool put(const bitmap *self, size_t x, size_t line, uint32_t value)
{
    const uint32_t *masks = self->masks;
    size_t row = self->is_top_down ? line : self->height - 1 - line;
    if (self->bits > 8)
        pn_pixels_put(self->pixels, x, row,
                      (pn_pixel){channel(value, masks[0]), channel(value, masks[1]),
                                 channel(value, masks[2]), channel(value, masks[3]), PN_WHITE});
    else if (value < self->colours)
        pn_pixels_put(self->pixels, x, row, self->palette[value]);
    return self->bits > 8 || value < self->colours;
}

// The pixel with this index, of those packed from the offset `at`.
static uint32_t pixel(const bitmap *self, size_t at, size_t index)
{
    size_t bit = index * self->bits;
    if (self->bits >= 8)
        return field(self, at + bit / 8, self->bits / 8);
    return field(self, at + bit / 8, 1) >> (8 - self->bits - bit % 8) & ((1U << self->bits) - 1);
}

// These return a description of the error, or NULL.

static const char *read_rows(const bitmap *self, size_t at)
{
    size_t stride = (self->width * self->bits + 31) / 32 * 4;
    if (at + stride * (self->height - 1) + (self->width * self->bits + 7) / 8 > self->file->size)
        return "it is cut short";
    for (size_t line = 0; line < self->height; line++, at += stride)
        for (size_t x = 0; x < self->width; x++)
            if (!put(self, x, line, pixel(self, at, x)))
                return "a colour is not in its palette";
    return NULL;
}

// The pixels repeat every `period`. A run may extend into the padding at the end of its row.
static bool put_run(const bitmap *self, size_t x, size_t line, size_t count, size_t at,
                    size_t period)
{
    bool is_valid = line < self->height;
    for (size_t i = 0; is_valid && i < count && x + i < self->width; i++)
        is_valid = put(self, x + i, line, pixel(self, at, i % period));
    return is_valid;
}

// Pixels skipped by a delta code have no colour, and stay solid.
static const char *read_runs(const bitmap *self, size_t at)
{
    for (size_t x = 0, line = 0; at + 2 <= self->file->size; at += 2) {
        size_t count = field(self, at, 1);
        size_t code = field(self, at + 1, 1);
        bool is_valid = true;
        if (count > 0) {
            is_valid = put_run(self, x, line, count, at + 1, self->bits == 4 ? 2 : 1);
            x += count;
        } else if (code == END_OF_IMAGE) {
            return NULL;
        } else if (code == END_OF_ROW) {
            x = 0;
            line++;
        } else if (code == DELTA) {
            at += 2;
            x += field(self, at, 1);
            line += field(self, at + 1, 1);
        } else {
            is_valid = put_run(self, x, line, code, at + 2, code);
            x += code;
            at += (code * self->bits + 15) / 16 * 2;
        }
        if (!is_valid)
            return "its run lengths are damaged";
    }
    return "it is cut short";
}

bool pn_decode_bmp(pn_pixels *pixels, const pn_file *file, const char *path, pn_error *error)
{
    bitmap self = {.file = file, .pixels = pixels};
    if (!read_header(&self))
        return pn_fail_image(error, path, "its header is damaged, or of an unknown kind of BMP");
    if (!pn_raster_init(pixels->raster, self.width, self.height, path, error))
        return false;
    size_t at = field(&self, PIXELS_AT, 4);
    bool has_runs = self.compression == RUNS_OF_8_BITS || self.compression == RUNS_OF_4_BITS;
    const char *problem = has_runs ? read_runs(&self, at) : read_rows(&self, at);
    return !problem || pn_fail_image(error, path, problem);
}
