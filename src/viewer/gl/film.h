// Pictures into a GIF or an MP4 file, through ffmpeg.
#ifndef PN_VIEWER_GL_FILM_H
#define PN_VIEWER_GL_FILM_H

#include "src/logs/output.h"

#include <stdint.h>
#include <sys/types.h>

typedef struct pn_film_format {
    bool is_gif;
    int width, height;
    double rate; // frames a second
} pn_film_format;

typedef struct pn_film {
    pn_output output;
    size_t frame_size;
    pid_t encoder;
    FILE *frames;    // to the encoder
    FILE *error_log; // what it writes to standard error
} pn_film;

// Discard the film whether or not these succeed. SIGPIPE must be ignored.
bool pn_film_open(pn_film *film, const char *path, pn_film_format format, pn_error *error);

// The pixels are as pn_renderer_capture gives them.
bool pn_film_add(pn_film *film, const uint8_t *pixels, pn_error *error);
bool pn_film_commit(pn_film *film, pn_error *error);
void pn_film_discard(pn_film *film);

#endif
