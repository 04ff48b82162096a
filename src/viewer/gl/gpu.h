// The renderer's OpenGL objects: vertex arrays, textures and framebuffers.
#ifndef PN_VIEWER_GL_GPU_H
#define PN_VIEWER_GL_GPU_H

#include "src/viewer/overlay/overlay.h"
#include "src/viewer/scene/floor_image.h"
#include "src/viewer/scene/mesh.h"

#include <epoxy/gl.h>

// All of these start zeroed, and make their objects when first loaded.

typedef struct pn_vertex_array {
    GLuint layout, vertices, indices;
    GLsizei count;
} pn_vertex_array;

void pn_vertex_array_load_mesh(pn_vertex_array *array, const pn_mesh *mesh);
void pn_vertex_array_load_overlay(pn_vertex_array *array, const pn_overlay *overlay);
void pn_vertex_array_draw(const pn_vertex_array *array);
void pn_vertex_array_free(pn_vertex_array *array);

typedef struct pn_texture {
    GLuint name;
    int width, height;
} pn_texture;

// Both bind the texture to the unit, and upload the part that has changed.
void pn_texture_load_floor(pn_texture *texture, int unit, pn_floor_image *image);
void pn_texture_load_atlas(pn_texture *texture, int unit, pn_font *font);
void pn_texture_free(pn_texture *texture);

typedef struct pn_framebuffer {
    GLuint frame, colour, depth;
    int width, height;
} pn_framebuffer;

// Binds it for drawing, at this size. The scene's framebuffer is multisampled and has a depth
// buffer.
bool pn_framebuffer_bind(pn_framebuffer *framebuffer, int width, int height, bool for_scene,
                         pn_error *error);
void pn_framebuffer_free(pn_framebuffer *framebuffer);

#endif
