// The three programs that draw everything.
#ifndef PN_VIEWER_GL_SHADERS_H
#define PN_VIEWER_GL_SHADERS_H

#include "pronav/pronav.h"

#include <epoxy/gl.h>

typedef struct pn_shaders {
    GLuint mesh, floor, overlay;
} pn_shaders;

// Free them whether or not it succeeds.
bool pn_shaders_compile(pn_shaders *shaders, pn_error *error);
void pn_shaders_free(pn_shaders *shaders);

#endif
