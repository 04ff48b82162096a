#include "src/viewer/window/pointer.h"

#include "src/viewer/overlay/captions.h"
#include "src/viewer/window/actions.h"
#include "src/viewer/window/tools.h"

// Radians to a point of dragging.
static const double ORBIT_RATE = 0.006;
static const double ZOOM_PER_NOTCH = 1.18;
// Points: how near the pointer must be to take hold of something.
static const double GRASP = 12;
// The closest view spans so many robot radii, and the widest so many floors.
static const double LEAST_SPAN = 3;
static const double MOST_SPAN = 6;

static void scrub(pn_window_state *desk)
{
    pn_view *view = &desk->view;
    pn_rect bar = pn_timeline_bar(view, pn_view_layout(view).timeline);
    view->time =
        view->recording->replay.duration * pn_clamp((desk->pointer.x - bar.x) / bar.width, 0, 1);
    desk->is_playing = false;
}

// Takes hold of a post of this height, if the pointer is on it.
static bool grasp(pn_window_state *desk, const pn_lens *lens, pn_vec at, double height)
{
    pn_vec foot;
    pn_vec head;
    double radius = pn_view_spec(&desk->view)->body.radius / pn_lens_grain(lens, at);
    if (!pn_lens_project(lens, pn_raised(at, 0), &foot) ||
        !pn_lens_project(lens, pn_raised(at, height), &head) ||
        pn_segment_distance(foot, head, desk->pointer) > pn_max(GRASP, radius))
        return false;
    desk->grip = pn_sub(foot, desk->pointer);
    return true;
}

static pn_gesture gesture_of_hand(pn_window_state *desk)
{
    const pn_view *view = &desk->view;
    const pn_robot_spec *spec = pn_view_spec(view);
    pn_lens lens = pn_view_lens(view);
    size_t present = pn_view_goal(view, view->robot);
    for (size_t i = 0; desk->can_edit && i < spec->goals.count; i++) {
        size_t goal = (present + i) % spec->goals.count;
        pn_vec at = pn_goal_place(view, view->robot, goal);
        if (grasp(desk, &lens, at, i == 0 ? pn_flag_height(view, &lens, at) : 0)) {
            desk->goal = goal;
            return PN_CARRYING_GOAL;
        }
    }
    if (desk->can_edit && grasp(desk, &lens, spec->start.at, 0))
        return PN_CARRYING_START;
    return lens.is_flat ? PN_PANNING : PN_ORBITING;
}

void pn_window_state_press(pn_window_state *desk, int button, int modifiers)
{
    bool is_left = button == GLFW_MOUSE_BUTTON_LEFT;
    desk->gesture = PN_NO_GESTURE;
    for (size_t i = 0; is_left && i < desk->button_count; i++)
        if (pn_rect_holds(desk->buttons[i].box, desk->pointer)) {
            desk->buttons[i].action->act(desk, desk->buttons[i].action->argument);
            return;
        }
    pn_layout layout = pn_view_layout(&desk->view);
    desk->pressed = desk->pointer;
    desk->grip = (pn_vec){0};
    if (desk->shows_help) {
        desk->shows_help = false;
    } else if (is_left && pn_rect_holds(layout.timeline, desk->pointer)) {
        desk->gesture = PN_SCRUBBING;
        scrub(desk);
    } else if (pn_rect_holds(layout.scene, desk->pointer)) {
        desk->gesture = !is_left || modifiers & GLFW_MOD_SHIFT ? PN_PANNING
                        : desk->tool == PN_HAND                ? gesture_of_hand(desk)
                                                               : PN_USING_TOOL;
    }
    // A camera that moved on would pull the floor from under an edit.
    if (pn_gesture_edits(desk->gesture))
        desk->is_playing = false;
}

// Moves the camera so that this place on the floor comes under the pointer.
static void pin(pn_window_state *desk, pn_vec place)
{
    pn_view *view = &desk->view;
    pn_lens lens = pn_view_lens(view);
    pn_vec now;
    if (!pn_lens_pick(&lens, desk->pointer, 0, &now))
        return;
    pn_box floor = view->recording->floor;
    view->camera.target = pn_box_nearest(pn_box_grown(floor, pn_distance(floor.min, floor.max)),
                                         pn_add(view->camera.target, pn_sub(place, now)));
}

static void pan(pn_window_state *desk, pn_vec from)
{
    pn_lens lens = pn_view_lens(&desk->view);
    pn_vec place;
    if (!pn_lens_pick(&lens, from, 0, &place))
        return;
    // A chase camera that is dragged away lets go of the robot.
    if (lens.camera.kind == PN_CHASE_CAMERA) {
        desk->view.camera = lens.camera;
        desk->view.camera.kind = PN_ORBIT_CAMERA;
    }
    pin(desk, place);
}

static void orbit(pn_camera *camera, pn_vec drag)
{
    camera->yaw -= ORBIT_RATE * drag.x;
    camera->pitch =
        pn_clamp(camera->pitch + ORBIT_RATE * drag.y, pn_radians(PN_LEAST_PITCH), PN_PI / 2);
}

void pn_window_state_move(pn_window_state *desk, pn_vec to)
{
    pn_vec from = desk->pointer;
    desk->pointer = to;
    if (desk->gesture == PN_SCRUBBING)
        scrub(desk);
    else if (desk->gesture == PN_PANNING)
        pan(desk, from);
    else if (desk->gesture == PN_ORBITING)
        orbit(&desk->view.camera, pn_sub(to, from));
    if (desk->gesture == PN_PANNING || desk->gesture == PN_ORBITING)
        desk->is_framed = false;
}

void pn_window_state_release(pn_window_state *desk)
{
    if (pn_gesture_edits(desk->gesture))
        pn_finish_edit(desk);
    desk->gesture = PN_NO_GESTURE;
}

void pn_window_state_scroll(pn_window_state *desk, double notches)
{
    pn_view *view = &desk->view;
    if (pn_gesture_edits(desk->gesture))
        return;
    pn_lens lens = pn_view_lens(view);
    pn_box floor = view->recording->floor;
    view->camera.span = pn_clamp(view->camera.span / pow(ZOOM_PER_NOTCH, notches),
                                 LEAST_SPAN * pn_view_spec(view)->body.radius,
                                 MOST_SPAN * pn_distance(floor.min, floor.max));
    desk->is_framed = false;
    pn_vec place;
    if (view->camera.kind != PN_CHASE_CAMERA && pn_rect_holds(lens.rect, desk->pointer) &&
        pn_lens_pick(&lens, desk->pointer, 0, &place))
        pin(desk, place);
}
