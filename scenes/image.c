#include "scenes/image.h"

#include "scenes/netpbm.h"

#include <stb_image.h>
#include <stdlib.h>
#include <string.h>

static bool starts_with(const pn_file *file, const char *magic)
{
    return strncmp(file->data, magic, strlen(magic)) == 0;
}

bool pn_is_image(const pn_file *file)
{
    return pn_is_netpbm(file) || starts_with(file, "\x89PNG") || starts_with(file, "BM") ||
           starts_with(file, "\xFF\xD8\xFF") || starts_with(file, "GIF8");
}

typedef struct pixels {
    void *samples;
    int channels; // grey or three colours, then perhaps opacity
    bool is_deep; // 16 bits a sample, not 8
} pixels;

static size_t sample_at(const pixels *image, size_t index)
{
    return image->is_deep ? ((const uint16_t *)image->samples)[index]
                          : ((const uint8_t *)image->samples)[index];
}

static bool classify(pn_bitgrid *open, const pixels *image, pn_shade_rule rule)
{
    int colours = image->channels < 3 ? 1 : 3;
    size_t full = image->is_deep ? UINT16_MAX : UINT8_MAX;
    bool *table = pn_shade_table(rule, full * colours);
    size_t index = 0;
    for (int y = open->height - 1; table && y >= 0; y--)
        for (int x = 0; x < open->width; x++, index += image->channels) {
            size_t sum = sample_at(image, index);
            if (colours == 3)
                sum += sample_at(image, index + 1) + sample_at(image, index + 2);
            bool is_opaque =
                colours == image->channels || sample_at(image, index + colours) == full;
            pn_bitgrid_row(open, y)[x >> 6] |= (uint64_t)(is_opaque && table[sum]) << (x & 63);
        }
    bool classified = table != NULL;
    free(table);
    return classified;
}

static bool fail_decoding(const char *path, pn_error *error)
{
    return pn_fail(error, "%s: the image is damaged, or of a kind that cannot be read (%s)", path,
                   stbi_failure_reason());
}

bool pn_image_read(pn_raster *raster, const pn_file *file, pn_shade_rule rule, const char *path,
                   pn_error *error)
{
    if (pn_is_netpbm(file))
        return pn_netpbm_read(raster, file, rule, path, error);
    if (!pn_is_image(file))
        return pn_fail(error, "%s: this is not a PGM, PNG, BMP, JPEG or GIF image", path);

    const stbi_uc *bytes = (const stbi_uc *)file->data;
    int size = (int)file->size;
    int width = 0;
    int height = 0;
    pixels image = {.is_deep = stbi_is_16_bit_from_memory(bytes, size)};
    if (!stbi_info_from_memory(bytes, size, &width, &height, &image.channels))
        return fail_decoding(path, error);
    // A BMP that is stored from the top down states a negative height.
    if (!pn_raster_init(raster, (size_t)width, (size_t)llabs(height), path, error))
        return false;
    image.samples =
        image.is_deep
            ? (void *)stbi_load_16_from_memory(bytes, size, &width, &height, &image.channels, 0)
            : (void *)stbi_load_from_memory(bytes, size, &width, &height, &image.channels, 0);
    if (!image.samples)
        return fail_decoding(path, error);
    bool read = classify(&raster->open, &image, rule) || pn_fail_memory(error);
    stbi_image_free(image.samples);
    return read;
}
