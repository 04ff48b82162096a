// What the renderer keeps in OpenGL: buffers, textures and the surfaces that it draws on.
#ifndef PN_VIEWER_GL_GPU_H
#define PN_VIEWER_GL_GPU_H

#include "src/viewer/overlay/overlay.h"
#include "src/viewer/scene/floor_image.h"
#include "src/viewer/scene/mesh.h"

#include <epoxy/gl.h>

// All of these start zeroed, and make their objects when first loaded.

typedef struct pn_batch {
    GLuint layout, vertices, indices;
    GLsizei count;
} pn_batch;

void pn_batch_load_mesh(pn_batch *batch, const pn_mesh *mesh);
void pn_batch_load_overlay(pn_batch *batch, const pn_overlay *overlay);
void pn_batch_draw(const pn_batch *batch);
void pn_batch_free(pn_batch *batch);

typedef struct pn_texture {
    GLuint name;
    int width, height;
} pn_texture;

// Both bind the texture to the unit, and give it what has changed.
void pn_texture_load_floor(pn_texture *texture, int unit, pn_floor_image *image);
void pn_texture_load_atlas(pn_texture *texture, int unit, pn_font *font);
void pn_texture_free(pn_texture *texture);

typedef struct pn_surface {
    GLuint frame, colour, depth;
    int width, height;
} pn_surface;

// Binds it for drawing, at this size. A surface for the scene is multisampled, and has depth.
bool pn_surface_use(pn_surface *surface, int width, int height, bool for_scene, pn_error *error);
void pn_surface_free(pn_surface *surface);

#endif
