// Writing over the scene itself: names, and the scale.
#include "src/viewer/captions.h"
#include "src/viewer/stage.h"

enum {
    MOST_LABELS = 48,
    MOST_NAMED_ROBOTS = 12, // of more, only the chosen one is named
};

// Points.
static const double LABEL_HEIGHT = 18;
static const double LONGEST_LABEL = 160;
static const double INSET = 10;
static const double AXIS_LENGTH = 17;

typedef struct labeller {
    pn_overlay *overlay;
    const pn_lens *lens;
    pn_rect taken[MOST_LABELS];
    size_t count;
} labeller;

static bool is_free(const labeller *labels, pn_rect box)
{
    for (size_t i = 0; i < labels->count; i++) {
        const pn_rect *other = &labels->taken[i];
        if (box.x < other->x + other->width && other->x < box.x + box.width &&
            box.y < other->y + other->height && other->y < box.y + box.height)
            return false;
    }
    return labels->count < MOST_LABELS &&
           pn_rect_holds(labels->lens->rect, (pn_vec){box.x, box.y}) &&
           pn_rect_holds(labels->lens->rect, (pn_vec){box.x + box.width, box.y + box.height});
}

// Names a thing of this radius and height, above it or else below. If neither is free, it does not.
static void label(labeller *labels, pn_disc thing, double height, bool below, const char *text)
{
    pn_vec foot;
    pn_vec head;
    if (!pn_lens_project(labels->lens, pn_raised(thing.centre, 0), &foot) ||
        !pn_lens_project(labels->lens, pn_raised(thing.centre, height), &head))
        return;
    pn_type type = {.size = 12, .colour = PN_TEXT, .align = 0.5, .room = LONGEST_LABEL};
    double width = pn_overlay_measure(labels->overlay, type, text) + 12;
    double reach = pn_max(
        -labels->lens->forward.z * thing.radius / pn_lens_grain(labels->lens, thing.centre), 8);
    pn_rect places[] = {
        {head.x - width / 2, pn_min(head.y, foot.y - reach) - 4 - LABEL_HEIGHT, width,
         LABEL_HEIGHT},
        {foot.x - width / 2, foot.y + reach + 5, width, LABEL_HEIGHT},
    };
    pn_rect box = places[is_free(labels, places[below]) ? below : !below];
    if (!is_free(labels, box))
        return;
    labels->taken[labels->count++] = box;
    pn_overlay_box(labels->overlay, box, 5, pn_tint(PN_WHITE, 0.88));
    pn_overlay_text(labels->overlay, (pn_vec){box.x + width / 2, box.y + LABEL_HEIGHT / 2}, type,
                    text);
}

static void label_errand(labeller *labels, const pn_view *view)
{
    const pn_robot_spec *spec = pn_view_spec(view);
    for (size_t i = 0; i < spec->goals.count; i++) {
        pn_vec at = pn_goal_place(view, view->robot, i);
        const char *own = spec->goals.items[i].label;
        pn_phrase numbered = spec->goals.count > 1 ? pn_say("goal %zu", i + 1) : pn_say("goal");
        label(labels, (pn_disc){at, spec->body.radius}, pn_flag_height(view, labels->lens, at),
              false, own ? own : numbered.text);
    }

    // On the side that the robot does not leave by.
    const pn_track *track = pn_view_track(view);
    size_t later = 0;
    while (later + 1 < track->samples.count &&
           track->samples.items[later].odometer < 25 * pn_lens_grain(labels->lens, spec->start.at))
        later++;
    pn_vec way = pn_sub(track->samples.items[later].pose.at, spec->start.at);
    label(labels, (pn_disc){spec->start.at, spec->body.radius}, spec->body.radius,
          pn_dot(way, pn_direction(labels->lens->camera.yaw)) >= 0, "start");
}

static void label_robot(labeller *labels, const pn_view *view, size_t robot)
{
    const pn_robot_spec *spec = &view->recording->scenario->robots.items[robot];
    pn_vec at = pn_track_sample(&view->recording->replay.tracks.items[robot], view->time).pose.at;
    label(labels, (pn_disc){at, spec->body.radius}, 1.6 * spec->body.radius, false, spec->name);
}

void pn_draw_labels(pn_overlay *overlay, const pn_view *view, const pn_lens *lens)
{
    labeller labels = {.overlay = overlay, .lens = lens};
    size_t robots = view->recording->scenario->robots.count;
    if (robots > 1)
        label_robot(&labels, view, view->robot);
    label_errand(&labels, view);
    for (size_t i = 0; robots <= MOST_NAMED_ROBOTS && i < robots; i++)
        if (i != view->robot)
            label_robot(&labels, view, i);
}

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
void pn_draw_scale(pn_overlay *overlay, const pn_lens *lens)
{
    double step = pn_grid_step(lens);
    double length = step * lens->rect.height / lens->camera.span;
    pn_type type = {.size = 12, .colour = PN_TEXT, .align = 0.5};
    pn_phrase text = pn_say("%g m", step);
    double bar_room = pn_max(length, pn_overlay_measure(overlay, type, text.text));
    double side = 2 * AXIS_LENGTH + 14;
    pn_rect card = {lens->rect.x + INSET, lens->rect.y + lens->rect.height - INSET - side,
                    side + bar_room + 16, side};
    pn_overlay_box(overlay, card, 7, pn_tint(PN_WHITE, 0.88));

    pn_vec middle = {card.x + side + 4 + bar_room / 2, card.y + side / 2 + 8};
    pn_paint ink = pn_opaque(PN_TEXT);
    pn_overlay_box(overlay, (pn_rect){middle.x - length / 2, middle.y, length, 1}, 0, ink);
    for (int end = -1; end <= 1; end += 2)
        pn_overlay_box(overlay, (pn_rect){middle.x + end * length / 2, middle.y - 3, 1, 7}, 0, ink);
    pn_overlay_text(overlay, (pn_vec){middle.x, middle.y - 13}, type, text.text);

    // The axes stay in the middle of their square, whichever way they point.
    pn_vec east = {lens->right.x, -lens->up.x};
    pn_vec north = {lens->right.y, -lens->up.y};
    pn_vec root = pn_step((pn_vec){card.x + side / 2, card.y + side / 2}, pn_add(east, north),
                          -0.7 * AXIS_LENGTH);
    draw_axis(overlay, root, east, "x");
    draw_axis(overlay, root, north, "y");
}
