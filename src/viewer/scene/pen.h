// Lines and marks on the floor, whose sizes are in points whatever the camera's distance.
#ifndef PN_VIEWER_SCENE_PEN_H
#define PN_VIEWER_SCENE_PEN_H

#include "src/viewer/scene/mesh.h"

typedef struct pn_pen {
    pn_mesh *mesh;
    const pn_lens *lens;
    pn_paint paint;
    double width;
    double dash; // the length of dashes and of the gaps between them; 0 for a solid line

    // Its own, set by pn_pen_move.
    pn_vec at;
    pn_vec edge;  // from `at` to the left edge of the last stroke; 0 if there was none
    double phase; // along the dashes
} pn_pen;

void pn_pen_move(pn_pen *pen, pn_vec to);
void pn_pen_line(pn_pen *pen, pn_vec to);

// As pn_pen_line, but it passes over a point too near the last to matter. End with pn_pen_line.
void pn_pen_follow(pn_pen *pen, pn_vec to);

// These radii are in metres.
void pn_pen_circle(pn_pen *pen, pn_vec centre, double radius);
void pn_pen_disc(const pn_pen *pen, pn_vec centre, double radius, size_t sides);

#endif
