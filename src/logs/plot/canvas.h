// What the parts of the plot share: the piece of the world that is shown, its place on the page,
// and the symbols that the picture and its legend both use.
#ifndef PN_LOGS_PLOT_CANVAS_H
#define PN_LOGS_PLOT_CANVAS_H

#include "base/shapes.h"
#include "pronav/pronav.h"

#include <stdio.h>

// The background has muted colours, so that the colours of the modes stand out.
#define PN_FOREGROUND "#23272e"
#define PN_SOLID_FILL "#c3c7ce"
#define PN_SOLID_EDGE "#7b818b"
#define PN_FREE_FILL "#fdf5d8"
#define PN_SUSPECT_FILL "#e2cd94"
#define PN_ECHO_FILL "#5c4a21"
#define PN_MOVER_FILL "#b9b0d8"
#define PN_MOVER_EDGE "#5e5191"
#define PN_PERSON_FILL "#c9a58c"
#define PN_PERSON_EDGE "#7d5a44"
#define PN_KEEP_OUT_FILL "#f6cfcf"
#define PN_KEEP_OUT_EDGE "#b3261e"

// Coordinates are computed in doubles and written in pixels, because SVG viewers have too little
// precision for large coordinates such as UTM.
typedef struct pn_canvas {
    FILE *stream;
    pn_box frame; // in the world
    double scale; // pixels a metre
    pn_box page;  // the frame in pixels, with y downwards
} pn_canvas;

// Opens an SVG document with a white background and the font that all figures use.
void pn_begin_svg(FILE *stream, int width, int height, const char *title);

pn_vec pn_canvas_locate(const pn_canvas *canvas, pn_vec point);

// The functions below take coordinates in pixels.

// One command of path data, such as 'M' or 'L'.
void pn_draw_step(const pn_canvas *canvas, char command, pn_vec pixel);
// Opens a path in the mode's colour, dotted in reverse. The caller writes its data and closes it.
void pn_begin_mode_path(const pn_canvas *canvas, pn_mode mode, bool is_reverse);
// Likewise, for the path of something else that moves.
void pn_begin_dashed_path(const pn_canvas *canvas, const char *colour);
// Each mode has a shape of its own, for print without colour.
void pn_draw_switch(const pn_canvas *canvas, pn_vec pixel, pn_mode mode);
void pn_draw_heading(const pn_canvas *canvas, pn_vec pixel, double heading, double radius);
void pn_draw_start(const pn_canvas *canvas, pn_vec pixel, double heading, double radius);
// Opens a path for a robot's outline, which is bolder at the ends of a trip.
void pn_begin_outline_path(const pn_canvas *canvas, bool is_bold);
void pn_draw_goal(const pn_canvas *canvas, pn_vec pixel);
void pn_draw_errand_stop(const pn_canvas *canvas, pn_vec pixel);
void pn_draw_early_stop(const pn_canvas *canvas, pn_vec pixel);
void pn_draw_breach(const pn_canvas *canvas, pn_vec pixel);
void pn_draw_mover(const pn_canvas *canvas, pn_vec pixel, double radius, bool is_person);
// A user's text, centred on the pixel but kept inside the frame. It is legible on any background.
void pn_draw_label(const pn_canvas *canvas, pn_vec pixel, const char *text);

#endif
