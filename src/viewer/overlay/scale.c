// The directions of x and y, and a bar as long as the grid's step.
#include "src/viewer/overlay/captions.h"

// Points.
static const double AXIS_LENGTH = 17;

static void draw_axis(pn_overlay *overlay, pn_vec root, pn_vec way, const char *name)
{
    pn_paint paint = pn_opaque(PN_FAINT_TEXT);
    pn_vec tip = pn_step(root, way, AXIS_LENGTH);
    double angle = atan2(way.y, way.x);
    pn_overlay_line(overlay, root, tip, 1.3, paint);
    for (int side = -1; side <= 1; side += 2)
        pn_overlay_line(overlay, tip, pn_step(tip, pn_direction(angle + 0.45 * side), -5), 1.3,
                        paint);
    pn_vec beyond = pn_step(tip, pn_direction(angle), 7);
    pn_overlay_text(overlay, (pn_vec){beyond.x, beyond.y - 1},
                    (pn_type){.size = 11, .colour = PN_FAINT_TEXT, .align = 0.5}, name);
}

// In perspective, the bar holds across the middle of the picture.
void pn_draw_scale(pn_overlay *overlay, const pn_lens *lens, pn_rect room)
{
    double step = pn_grid_step(lens);
    double length = step * lens->rect.height / lens->camera.span;
    pn_type type = {.size = 12, .colour = PN_TEXT, .align = 0.5};
    pn_phrase text = pn_say("grid %g m", step);
    double bar_room = pn_max(length, pn_overlay_measure(overlay, type, text.text));
    room.width = room.height + bar_room + 18;
    if (room.x >= lens->rect.x)
        pn_overlay_box(overlay, room, 7, pn_tint(PN_WHITE, 0.88));

    pn_vec middle = {room.x + room.height + 8 + bar_room / 2, room.y + room.height / 2 + 8};
    pn_paint ink = pn_opaque(PN_TEXT);
    pn_overlay_box(overlay, (pn_rect){middle.x - length / 2, middle.y, length, 1}, 0, ink);
    for (int end = -1; end <= 1; end += 2)
        pn_overlay_box(overlay, (pn_rect){middle.x + end * length / 2, middle.y - 3, 1, 7}, 0, ink);
    pn_overlay_text(overlay, (pn_vec){middle.x, middle.y - 13}, type, text.text);

    // The axes stay in the middle of their square, whichever way they point.
    pn_vec east = {lens->right.x, -lens->up.x};
    pn_vec north = {lens->right.y, -lens->up.y};
    pn_vec root = pn_step((pn_vec){room.x + room.height / 2, room.y + room.height / 2},
                          pn_add(east, north), -0.7 * AXIS_LENGTH);
    draw_axis(overlay, root, east, "x");
    draw_axis(overlay, root, north, "y");
}
