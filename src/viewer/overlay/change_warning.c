#include "src/viewer/overlay/captions.h"

// Points.
static const double INSET = 8;
static const double HEIGHT = 24;

void pn_draw_change_warning(pn_overlay *overlay, pn_rect scene)
{
    static const char TEXT[] = "files changed since this run";
    pn_text_style style = {13, PN_WHITE, true, 0, pn_max(scene.width - 4 * INSET, 1)};
    double width = pn_overlay_measure(overlay, style, TEXT) + 2 * INSET;
    pn_rect box = {scene.x + scene.width - INSET - width, scene.y + scene.height - INSET - HEIGHT,
                   width, HEIGHT};
    pn_overlay_box(overlay, box, 6, pn_opaque(PN_ALARM));
    pn_overlay_text(overlay, (pn_vec){box.x + INSET, box.y + HEIGHT / 2}, style, TEXT);
}
