#include "src/viewer/gl/gpu.h"

#include "base/error.h"

#include <limits.h>

enum {
    SAMPLES = 4 // every OpenGL 3.3 offers as many
};

static void load_vertices(pn_batch *batch, const void *vertices, size_t size)
{
    if (!batch->layout) {
        glGenVertexArrays(1, &batch->layout);
        glGenBuffers(1, &batch->vertices);
    }
    glBindVertexArray(batch->layout);
    glBindBuffer(GL_ARRAY_BUFFER, batch->vertices);
    glBufferData(GL_ARRAY_BUFFER, (GLsizeiptr)size, vertices, GL_DYNAMIC_DRAW);
}

static void describe(GLuint location, int count, GLenum type, size_t stride, size_t offset)
{
    glEnableVertexAttribArray(location);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): OpenGL takes an offset as a pointer
    glVertexAttribPointer(location, count, type, type != GL_FLOAT, (GLsizei)stride, (void *)offset);
}

void pn_batch_load_mesh(pn_batch *batch, const pn_mesh *mesh)
{
    size_t stride = sizeof(pn_vertex);
    load_vertices(batch, mesh->vertices.items, mesh->vertices.count * stride);
    describe(0, 3, GL_FLOAT, stride, offsetof(pn_vertex, x));
    describe(1, 4, GL_UNSIGNED_BYTE, stride, offsetof(pn_vertex, paint));
    if (!batch->indices)
        glGenBuffers(1, &batch->indices);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, batch->indices);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, (GLsizeiptr)(mesh->indices.count * sizeof(uint32_t)),
                 mesh->indices.items, GL_DYNAMIC_DRAW);
    batch->count = (GLsizei)mesh->indices.count;
}

void pn_batch_load_overlay(pn_batch *batch, const pn_overlay *overlay)
{
    size_t stride = sizeof(pn_overlay_vertex);
    load_vertices(batch, overlay->vertices.items, overlay->vertices.count * stride);
    describe(0, 4, GL_FLOAT, stride, offsetof(pn_overlay_vertex, x));
    describe(1, 4, GL_UNSIGNED_BYTE, stride, offsetof(pn_overlay_vertex, paint));
    describe(2, 3, GL_FLOAT, stride, offsetof(pn_overlay_vertex, half_width));
    batch->count = (GLsizei)overlay->vertices.count;
}

void pn_batch_draw(const pn_batch *batch)
{
    glBindVertexArray(batch->layout);
    if (batch->indices)
        glDrawElements(GL_TRIANGLES, batch->count, GL_UNSIGNED_INT, NULL);
    else
        glDrawArrays(GL_TRIANGLES, 0, batch->count);
}

void pn_batch_free(pn_batch *batch)
{
    glDeleteVertexArrays(1, &batch->layout);
    glDeleteBuffers(1, &batch->vertices);
    glDeleteBuffers(1, &batch->indices);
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

static GLuint attach(const pn_surface *surface, GLenum attachment, GLenum format, int samples)
{
    GLuint buffer = 0;
    glGenRenderbuffers(1, &buffer);
    glBindRenderbuffer(GL_RENDERBUFFER, buffer);
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, surface->width,
                                     surface->height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer);
    return buffer;
}

bool pn_surface_use(pn_surface *surface, int width, int height, bool for_scene, pn_error *error)
{
    if (surface->width == width && surface->height == height) {
        glBindFramebuffer(GL_FRAMEBUFFER, surface->frame);
        return true;
    }
    pn_surface_free(surface);
    *surface = (pn_surface){.width = width, .height = height};
    glGenFramebuffers(1, &surface->frame);
    glBindFramebuffer(GL_FRAMEBUFFER, surface->frame);
    surface->colour = attach(surface, GL_COLOR_ATTACHMENT0, GL_RGBA8, for_scene ? SAMPLES : 0);
    if (for_scene)
        surface->depth = attach(surface, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24, SAMPLES);
    return (glGetError() == GL_NO_ERROR &&
            glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE) ||
           pn_fail(error, "the graphics driver has no room for a picture this large");
}

void pn_surface_free(pn_surface *surface)
{
    glDeleteFramebuffers(1, &surface->frame);
    glDeleteRenderbuffers(1, &surface->colour);
    glDeleteRenderbuffers(1, &surface->depth);
}
