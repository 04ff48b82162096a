// An OpenGL context that needs no display, from EGL.
#ifndef PN_VIEWER_GL_HEADLESS_H
#define PN_VIEWER_GL_HEADLESS_H

#include "pronav/pronav.h"

typedef struct pn_headless {
    void *display, *context;
} pn_headless;

// Makes it the current context. Close it whether or not this succeeds.
bool pn_headless_open(pn_headless *headless, pn_error *error);
void pn_headless_close(pn_headless *headless);

#endif
