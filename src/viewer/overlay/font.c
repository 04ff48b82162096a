#include "src/viewer/overlay/font.h"

#include "base/array.h"
#include "base/error.h"
#include "base/vec.h"
#include "src/logs/output.h"

#include <ft2build.h>

#include <freetype/freetype.h>

#include <stdlib.h>
#include <string.h>

// Where the build found the font, and then where Debian, Fedora and Arch keep it.
static const char *const FOLDERS[] = {
    PRONAV_FONT_FOLDER,
    "/usr/share/fonts/truetype/dejavu",
    "/usr/share/fonts/dejavu-sans-fonts",
    "/usr/share/fonts/TTF",
    "/usr/share/fonts/dejavu",
};

typedef struct entry {
    uint64_t key;
    pn_glyph glyph;
} entry;

struct pn_font {
    FT_Library library;
    FT_Face regular, bold;
    PN_ARRAY(entry) entries;
    int x, y, shelf_height; // the next free position; glyphs are packed in rows (shelf packing)
    bool has_changed;
    uint8_t atlas[PN_ATLAS_SIZE * PN_ATLAS_SIZE];
};

static FT_Face open_face(const pn_font *font, const char *path)
{
    FT_Face face = NULL;
    return FT_New_Face(font->library, path, 0, &face) == 0 ? face : NULL;
}

static FT_Face find_face(const pn_font *font, const char *name)
{
    FT_Face face = NULL;
    char path[PATH_MAX];
    for (size_t i = 0; !face && i < PN_COUNT(FOLDERS); i++)
        if (pn_format_path(path, "%s/%s", FOLDERS[i], name))
            face = open_face(font, path);
    return face;
}

static bool open_faces(pn_font *font, pn_error *error)
{
    const char *chosen = getenv("PRONAV_FONT");
    if (chosen && *chosen) {
        font->regular = font->bold = open_face(font, chosen);
        return (font->regular && FT_IS_SCALABLE(font->regular)) ||
               pn_fail(error, "%s: cannot be read as a font; PRONAV_FONT names it", chosen);
    }
    font->regular = find_face(font, "DejaVuSans.ttf");
    font->bold = find_face(font, "DejaVuSans-Bold.ttf");
    if (!font->bold)
        font->bold = font->regular;
    return font->regular || pn_fail(error, "no font: install DejaVu Sans (Debian's package is "
                                           "fonts-dejavu-core), or set PRONAV_FONT to a .ttf file");
}

pn_font *pn_font_open(pn_error *error)
{
    pn_font *font = calloc(1, sizeof *font);
    if (font && FT_Init_FreeType(&font->library) == 0 ? open_faces(font, error)
                                                      : pn_fail_memory(error))
        return font;
    pn_font_free(font);
    return NULL;
}

void pn_font_free(pn_font *font)
{
    if (!font)
        return;
    FT_Done_FreeType(font->library);
    free(font->entries.items);
    free(font);
}

static pn_glyph pack_glyph(pn_font *font, FT_GlyphSlot slot)
{
    const FT_Bitmap *bitmap = &slot->bitmap;
    int width = (int)bitmap->width;
    int height = (int)bitmap->rows;
    int advance = (int)((slot->advance.x + 32) / 64);
    if (font->x + width > PN_ATLAS_SIZE) {
        font->y += font->shelf_height;
        font->x = font->shelf_height = 0;
    }
    if (width > PN_ATLAS_SIZE || font->y + height > PN_ATLAS_SIZE)
        return (pn_glyph){.advance = advance};

    pn_glyph glyph = {font->x,           font->y,          width,  height,
                      slot->bitmap_left, slot->bitmap_top, advance};
    for (int row = 0; width > 0 && row < height; row++)
        memcpy(&font->atlas[(glyph.y + row) * PN_ATLAS_SIZE + glyph.x],
               &bitmap->buffer[row * bitmap->pitch], width);
    font->x += width;
    font->shelf_height = height > font->shelf_height ? height : font->shelf_height;
    font->has_changed = true;
    return glyph;
}

pn_glyph pn_font_glyph(pn_font *font, uint32_t code, int pixels, bool bold)
{
    entry wanted = {.key = (uint64_t)code << 32 | (uint64_t)pixels << 1 | bold};
    for (size_t i = 0; i < font->entries.count; i++)
        if (font->entries.items[i].key == wanted.key)
            return font->entries.items[i].glyph;

    // Light hinting sharpens the letters without changing their shapes.
    FT_Face face = bold ? font->bold : font->regular;
    if (FT_Set_Pixel_Sizes(face, 0, pixels) == 0 &&
        FT_Load_Char(face, code, FT_LOAD_RENDER | FT_LOAD_NO_BITMAP | FT_LOAD_TARGET_LIGHT) == 0)
        wanted.glyph = pack_glyph(font, face->glyph);
    return PN_PUSH(font->entries, wanted) ? wanted.glyph : (pn_glyph){0};
}

void pn_font_trim_atlas(pn_font *font)
{
    if (font->y > PN_ATLAS_SIZE / 2 || font->entries.count > 1000) {
        font->entries.count = 0;
        font->x = font->y = font->shelf_height = 0;
    }
}

const uint8_t *pn_font_atlas(pn_font *font, int *changed_rows)
{
    *changed_rows = font->has_changed ? font->y + font->shelf_height : 0;
    font->has_changed = false;
    return font->atlas;
}
