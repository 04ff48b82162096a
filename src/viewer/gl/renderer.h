// Draws a view, for the window and for files alike. It needs a current OpenGL 3.3 context.
#ifndef PN_VIEWER_GL_RENDERER_H
#define PN_VIEWER_GL_RENDERER_H

#include "src/viewer/overlay/overlay.h"
#include "src/viewer/scene/stage.h"

typedef struct pn_renderer pn_renderer;

pn_renderer *pn_renderer_create(pn_error *error);
void pn_renderer_free(pn_renderer *renderer);

// Call before the first picture of a recording, and again whenever it is replaced.
bool pn_renderer_load(pn_renderer *renderer, const pn_recording *recording, pn_error *error);

// A picture in the making.
typedef struct pn_sketch {
    pn_stage stage;
    pn_overlay overlay;
} pn_sketch;

// Sets out the view, which must last until the picture is drawn. The caller may add to it.
pn_sketch *pn_renderer_sketch(pn_renderer *renderer, const pn_view *view);
bool pn_renderer_draw(pn_renderer *renderer, pn_error *error);
void pn_renderer_copy_to_window(const pn_renderer *renderer);

// Sketches and draws the view. The pixels are red, green, blue and 255, the top row first, and last
// until the next call. NULL if it fails.
const uint8_t *pn_renderer_shoot(pn_renderer *renderer, const pn_view *view, pn_error *error);

#endif
