// Draws a view, for the window and for files alike. It needs a current OpenGL 3.3 context.
#ifndef PN_VIEWER_GL_RENDERER_H
#define PN_VIEWER_GL_RENDERER_H

#include "src/viewer/overlay/overlay.h"
#include "src/viewer/scene/dynamic_scene.h"

typedef struct pn_renderer pn_renderer;

pn_renderer *pn_renderer_create(pn_error *error);
void pn_renderer_free(pn_renderer *renderer);

// Call before the first picture of a recording, and again whenever it is replaced.
bool pn_renderer_load(pn_renderer *renderer, const pn_recording *recording, pn_error *error);

// The geometry of one frame.
typedef struct pn_draw_list {
    pn_dynamic_scene scene;
    pn_overlay overlay;
} pn_draw_list;

// Builds the draw list, to which the caller may add. The view must stay valid until it is drawn.
pn_draw_list *pn_renderer_prepare(pn_renderer *renderer, const pn_view *view);
bool pn_renderer_draw(pn_renderer *renderer, pn_error *error);
void pn_renderer_copy_to_window(const pn_renderer *renderer);

// Prepares and draws the view. Returns RGBA pixels, top row first, which are valid until the next
// call. Returns NULL if it fails.
const uint8_t *pn_renderer_capture(pn_renderer *renderer, const pn_view *view, pn_error *error);

#endif
