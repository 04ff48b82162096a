#include "src/viewer/gl/gpu.h"

#include "base/error.h"

#include <limits.h>

enum {
    SAMPLES = 4 // every OpenGL 3.3 driver supports this many
};

static void load_vertices(pn_vertex_array *array, const void *vertices, size_t size)
{
    if (!array->layout) {
        glGenVertexArrays(1, &array->layout);
        glGenBuffers(1, &array->vertices);
    }
    glBindVertexArray(array->layout);
    glBindBuffer(GL_ARRAY_BUFFER, array->vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, vertices, GL_DYNAMIC_DRAW);
}

static void set_attribute(GLuint location, int count, GLenum type, size_t stride, size_t offset)
{
    glEnableVertexAttribArray(location);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer
    glVertexAttribPointer(location, count, type, type != GL_FLOAT, (GLsizei)stride, (void *)offset);
}

void pn_vertex_array_load_mesh(pn_vertex_array *array, const pn_mesh *mesh)
{
    size_t stride = sizeof(pn_vertex);
    load_vertices(array, mesh->vertices.items, mesh->vertices.count * stride);
    set_attribute(0, 3, GL_FLOAT, stride, offsetof(pn_vertex, x));
    set_attribute(1, 4, GL_UNSIGNED_BYTE, stride, offsetof(pn_vertex, rgba));
    if (!array->indices)
        glGenBuffers(1, &array->indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, array->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh->indices.count * sizeof(uint32_t)),
                 mesh->indices.items, GL_DYNAMIC_DRAW);
    array->count = (GLsizei)mesh->indices.count;
}

void pn_vertex_array_load_overlay(pn_vertex_array *array, const pn_overlay *overlay)
{
    size_t stride = sizeof(pn_overlay_vertex);
    load_vertices(array, overlay->vertices.items, overlay->vertices.count * stride);
    set_attribute(0, 4, GL_FLOAT, stride, offsetof(pn_overlay_vertex, x));
    set_attribute(1, 4, GL_UNSIGNED_BYTE, stride, offsetof(pn_overlay_vertex, rgba));
    set_attribute(2, 3, GL_FLOAT, stride, offsetof(pn_overlay_vertex, half_width));
    array->count = (GLsizei)overlay->vertices.count;
}

void pn_vertex_array_draw(const pn_vertex_array *array)
{
    glBindVertexArray(array->layout);
    if (array->indices)
        glDrawElements(GL_TRIANGLES, array->count, GL_UNSIGNED_INT, NULL);
    else
        glDrawArrays(GL_TRIANGLES, 0, array->count);
}

void pn_vertex_array_free(pn_vertex_array *array)
{
    glDeleteVertexArrays(1, &array->layout);
    glDeleteBuffers(1, &array->vertices);
    glDeleteBuffers(1, &array->indices);
}

static void bind_texture(pn_texture *texture, int unit, int width, int height, GLenum channels)
{
    if (!texture->name)
        glGenTextures(1, &texture->name);
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_RECTANGLE, texture->name);
    glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
    glPixelStorei(GL_UNPACK_ROW_LENGTH, width);
    if (texture->width == width && texture->height == height)
        return;
    texture->width = width;
    texture->height = height;
    glTexImage2D(GL_TEXTURE_RECTANGLE, 0, channels == GL_RG ? GL_RG8 : GL_R8, width, height, 0,
                 channels, GL_UNSIGNED_BYTE, NULL);
    glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

void pn_texture_load_floor(pn_texture *texture, int unit, pn_floor_image *image)
{
    bind_texture(texture, unit, image->width, image->height, GL_RG);
    pn_cells part = image->changed;
    if (part.x0 <= part.x1)
        glTexSubImage2D(GL_TEXTURE_RECTANGLE, 0, part.x0, part.y0, part.x1 - part.x0 + 1,
                        part.y1 - part.y0 + 1, GL_RG, GL_UNSIGNED_BYTE,
                        &image->bytes[2 * ((size_t)part.y0 * image->width + part.x0)]);
    image->changed = (pn_cells){INT_MAX, INT_MAX, -1, -1};
}

void pn_texture_load_atlas(pn_texture *texture, int unit, pn_font *font)
{
    bind_texture(texture, unit, PN_ATLAS_SIZE, PN_ATLAS_SIZE, GL_RED);
    int rows = 0;
    const uint8_t *atlas = pn_font_atlas(font, &rows);
    if (rows > 0)
        glTexSubImage2D(GL_TEXTURE_RECTANGLE, 0, 0, 0, PN_ATLAS_SIZE, rows, GL_RED,
                        GL_UNSIGNED_BYTE, atlas);
}

void pn_texture_free(pn_texture *texture)
{
    glDeleteTextures(1, &texture->name);
}

static GLuint attach(const pn_framebuffer *framebuffer, GLenum attachment, GLenum format,
                     int samples)
{
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, framebuffer->width,
                                     framebuffer->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
    return buffer;
}

bool pn_framebuffer_bind(pn_framebuffer *framebuffer, int width, int height, bool for_scene,
                         pn_error *error)
{
    if (framebuffer->width == width && framebuffer->height == height) {
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->frame);
        return true;
    }
    pn_framebuffer_free(framebuffer);
    *framebuffer = (pn_framebuffer){.width = width, .height = height};
    glGenFramebuffers(1, &framebuffer->frame);
    glBindFramebuffer(GL_FRAMEBUFFER, framebuffer->frame);
    framebuffer->colour =
        attach(framebuffer, GL_COLOR_ATTACHMENT0, GL_RGBA8, for_scene ? SAMPLES : 0);
    if (for_scene)
        framebuffer->depth =
            attach(framebuffer, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, SAMPLES);
    return (glGetError() == GL_NO_ERROR &&
            glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) ||
           pn_fail(error, "the graphics driver has no room for a picture this large");
}

void pn_framebuffer_free(pn_framebuffer *framebuffer)
{
    glDeleteFramebuffers(1, &framebuffer->frame);
    glDeleteRenderbuffers(1, &framebuffer->colour);
    glDeleteRenderbuffers(1, &framebuffer->depth);
}
