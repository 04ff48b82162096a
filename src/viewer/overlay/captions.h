// The text and graphics around and over the 3D scene.
#ifndef PN_VIEWER_OVERLAY_CAPTIONS_H
#define PN_VIEWER_OVERLAY_CAPTIONS_H

#include "src/viewer/overlay/overlay.h"
#include "src/viewer/view.h"

// The robot's state, and under it the legend.
void pn_draw_panel(pn_overlay *overlay, const pn_view *view, pn_rect panel);
void pn_draw_viewer_legend(pn_overlay *overlay, const pn_view *view, pn_rect area);
double pn_least_legend_height(const pn_view *view); // in the panel
void pn_draw_legend_strip(pn_overlay *overlay, const pn_view *view, pn_rect area);

// Says that the picture may be false, because files in the run's folder have changed.
void pn_draw_change_warning(pn_overlay *overlay, pn_rect scene);

// Draws a key of the keyboard, with its name.
void pn_draw_key_cap(pn_overlay *overlay, pn_vec centre, const char *key);

void pn_draw_timeline(pn_overlay *overlay, const pn_view *view, pn_rect timeline);

// The part of the timeline that stands for the run, from its start to its end.
pn_rect pn_timeline_bar(const pn_view *view, pn_rect timeline);

// Names beside the start, the goals and the robots.
void pn_draw_labels(pn_overlay *overlay, const pn_view *view, const pn_projection *projection);

// A bar as long as the grid's step, and the directions of x and y.
void pn_draw_scale(pn_overlay *overlay, const pn_projection *projection, pn_rect area);

#endif
