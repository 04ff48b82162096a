// The directions of x and y, and a bar as long as the grid's step.
#include "src/viewer/overlay/captions.h"

// Points.
static const double AXIS_LENGTH = 17;

static void draw_axis(pn_overlay *overlay, pn_vec root, pn_vec direction, const char *name)
{
    pn_rgba rgba = pn_opaque(PN_FAINT_TEXT);
    pn_vec tip = pn_step(root, direction, AXIS_LENGTH);
    double angle = atan2(direction.y, direction.x);
    pn_overlay_line(overlay, root, tip, 1.3, rgba);
    for (int side = -1; side <= 1; side += 2)
        pn_overlay_line(overlay, tip, pn_step(tip, pn_direction(angle + 0.45 * side), -5), 1.3,
                        rgba);
    pn_vec beyond = pn_step(tip, pn_direction(angle), 7);
    pn_overlay_text(overlay, (pn_vec){beyond.x, beyond.y - 1},
                    (pn_text_style){.size = 11, .colour = PN_FAINT_TEXT, .align = 0.5}, name);
}

// With perspective, the bar's length is correct only across the middle of the picture.
void pn_draw_scale(pn_overlay *overlay, const pn_projection *projection, pn_rect area)
{
    double step = pn_grid_step(projection);
    double length = step * projection->rect.height / projection->camera.span;
    pn_text_style style = {.size = 12, .colour = PN_TEXT, .align = 0.5};
    pn_ui_text text = pn_ui_format("grid %g m", step);
    double bar_room = pn_max(length, pn_overlay_measure(overlay, style, text.text));
    area.width = area.height + bar_room + 18;
    if (area.x >= projection->rect.x)
        pn_overlay_box(overlay, area, 7, pn_translucent(PN_WHITE, 0.88));

    pn_vec middle = {area.x + area.height + 8 + bar_room / 2, area.y + area.height / 2 + 8};
    pn_rgba colour = pn_opaque(PN_TEXT);
    pn_overlay_box(overlay, (pn_rect){middle.x - length / 2, middle.y, length, 1}, 0, colour);
    for (int end = -1; end <= 1; end += 2)
        pn_overlay_box(overlay, (pn_rect){middle.x + end * length / 2, middle.y - 3, 1, 7}, 0,
                       colour);
    pn_overlay_text(overlay, (pn_vec){middle.x, middle.y - 13}, style, text.text);

    // The axes stay in the middle of their square, whichever way they point.
    pn_vec east = {projection->right.x, -projection->up.x};
    pn_vec north = {projection->right.y, -projection->up.y};
    pn_vec root = pn_step((pn_vec){area.x + area.height / 2, area.y + area.height / 2},
                          pn_add(east, north), -0.7 * AXIS_LENGTH);
    draw_axis(overlay, root, east, "x");
    draw_axis(overlay, root, north, "y");
}
