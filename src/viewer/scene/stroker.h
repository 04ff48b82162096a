// Turns lines on the floor into triangles. Widths are in points, at any distance from the camera.
#ifndef PN_VIEWER_SCENE_STROKER_H
#define PN_VIEWER_SCENE_STROKER_H

#include "src/viewer/scene/mesh.h"

typedef struct pn_stroker {
    pn_mesh *mesh;
    const pn_projection *projection;
    pn_rgba rgba;
    double width;
    double dash; // the length of dashes and of the gaps between them; 0 for a solid line

    // Internal state, reset by pn_stroker_move_to.
    pn_vec at;
    pn_vec edge;  // from `at` to the left edge of the last stroke; 0 if there was none
    double phase; // along the dashes
} pn_stroker;

void pn_stroker_move_to(pn_stroker *stroker, pn_vec to);
void pn_stroker_line_to(pn_stroker *stroker, pn_vec to);

// As pn_stroker_line_to, but skips a point that is very near the last. End the curve with
// pn_stroker_line_to.
void pn_stroker_curve_point(pn_stroker *stroker, pn_vec to);

// These radii are in metres.
void pn_stroker_circle(pn_stroker *stroker, pn_vec centre, double radius);
void pn_stroker_disc(const pn_stroker *stroker, pn_vec centre, double radius, size_t sides);

#endif
