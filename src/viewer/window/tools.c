#include "src/viewer/window/tools.h"

#include "src/viewer/scene/walls.h"

// Points. A shorter drag is a click.
static const double LEAST_DRAG = 5;
// Robot radii: half the width of an obstacle that is made with a click.
static const double USUAL_SIZE = 2;

// A gesture as it lies on the floor.
typedef struct stroke {
    pn_vec from, to;
    bool is_drag;
    double steps; // to a metre: coordinates are rounded to these
} stroke;

static double rounded(double value, double steps)
{
    return round(value * steps) / steps + 0.0; // which makes 0 of -0
}

static pn_vec rounded_point(pn_vec point, double steps)
{
    return (pn_vec){rounded(point.x, steps), rounded(point.y, steps)};
}

// Numbers get no more decimals than the pointer can mean. False if it is off the floor.
static bool read_stroke(const pn_window_state *desk, const pn_lens *lens, stroke *made)
{
    pn_vec pressed = desk->gesture == PN_NO_GESTURE ? desk->pointer : desk->pressed;
    pn_vec grip = desk->gesture == PN_NO_GESTURE ? (pn_vec){0} : desk->grip;
    if (!pn_rect_holds(lens->rect, desk->pointer) || !pn_lens_pick(lens, pressed, 0, &made->from) ||
        !pn_lens_pick(lens, pn_add(desk->pointer, grip), 0, &made->to))
        return false;
    made->is_drag = pn_distance(pressed, desk->pointer) >= LEAST_DRAG;
    made->steps = pow(10, pn_max(ceil(-log10(2 * pn_lens_grain(lens, lens->camera.target))), 0));
    made->from = rounded_point(made->from, made->steps);
    made->to = rounded_point(made->to, made->steps);
    return true;
}

// Its points are kept in `points`.
static pn_obstacle obstacle_of(const pn_window_state *desk, stroke drawn, pn_vec points[4])
{
    double usual = pn_max(rounded(USUAL_SIZE * pn_view_spec(&desk->view)->body.radius, drawn.steps),
                          1 / drawn.steps);
    points[0] = drawn.from;
    if (desk->tool == PN_CIRCLE_TOOL)
        return (pn_obstacle){PN_CIRCLE,
                             {points, 1, 1},
                             drawn.is_drag ? rounded(pn_distance(drawn.from, drawn.to), drawn.steps)
                                           : usual};
    if (!drawn.is_drag) {
        pn_vec half = {usual, desk->tool == PN_BOX_TOOL ? usual : 0};
        drawn.to = rounded_point(pn_add(points[0], half), drawn.steps);
        drawn.from = rounded_point(pn_sub(points[0], half), drawn.steps);
    }
    pn_box box = pn_box_including((pn_box){drawn.from, drawn.from}, drawn.to);
    if (desk->tool == PN_WALL_TOOL || box.min.x == box.max.x || box.min.y == box.max.y) {
        points[0] = drawn.from;
        points[1] = drawn.to;
        return (pn_obstacle){PN_WALL, {points, 2, 2}, 0};
    }
    pn_box_corners(box, points);
    return (pn_obstacle){PN_BOX, {points, 4, 4}, 0};
}

// The pointer may be on an obstacle's top or its side, so its ray is followed down to the floor.
static bool find_pointed(const pn_window_state *desk, const pn_lens *lens, size_t *index,
                         pn_error *error)
{
    const pn_recording *recording = desk->view.recording;
    pn_vec at = {0};
    for (int level = 8; level >= 0; level--) {
        if (!pn_lens_pick(lens, desk->pointer, recording->wall_height * level / 8, &at))
            continue;
        double slack = pn_max(2 * pn_lens_grain(lens, at), recording->wall_height / 12);
        if (pn_find_obstacle(recording, at, slack, index, error))
            return true;
        if (pn_box_holds(pn_box_grown(recording->floor, recording->wall_thickness), at) &&
            pn_world_is_solid(&recording->scenario->world, at))
            break;
    }
    return false;
}

static pn_tool tool_in_use(const pn_window_state *desk)
{
    return desk->gesture == PN_CARRYING_START  ? PN_START_TOOL
           : desk->gesture == PN_CARRYING_GOAL ? PN_GOAL_TOOL
                                               : desk->tool;
}

// With its tool, the start goes where the button went down, and faces along the drag.
static pn_pose start_of(const pn_window_state *desk, stroke drawn)
{
    if (desk->gesture == PN_USING_TOOL && drawn.is_drag)
        return (pn_pose){drawn.from, pn_bearing(drawn.from, drawn.to)};
    return (pn_pose){drawn.to, NAN};
}

static uint32_t colour_for(const pn_view *view, pn_vec place)
{
    return pn_has_room(view->recording, view->robot, place, NULL) ? PN_ACCENT : PN_FAINT_TEXT;
}

void pn_preview_edit(const pn_window_state *desk, pn_stage *stage)
{
    const pn_view *view = &desk->view;
    pn_tool tool = tool_in_use(desk);
    stroke drawn;
    if (tool == PN_HAND || desk->gesture == PN_PANNING || !read_stroke(desk, &stage->lens, &drawn))
        return;
    pn_block block = {0, 1.05 * view->recording->wall_height, PN_ACCENT, PN_ACCENT};
    size_t index = 0;
    if (tool == PN_START_TOOL) {
        pn_pose start = start_of(desk, drawn);
        if (isnan(start.heading))
            start.heading = pn_view_spec(view)->start.heading;
        pn_stage_start(stage, start, pn_view_spec(view)->body.radius, colour_for(view, start.at));
    } else if (tool == PN_GOAL_TOOL) {
        pn_stage_flag(stage, drawn.to, colour_for(view, drawn.to));
    } else if (tool != PN_ERASER) {
        pn_vec points[4];
        pn_obstacle obstacle = obstacle_of(desk, drawn, points);
        if (desk->gesture == PN_USING_TOOL)
            pn_build_obstacle(&stage->figures, &block, &obstacle, view->recording);
    } else if (find_pointed(desk, &stage->lens, &index, NULL)) {
        block.top_colour = block.side_colour = PN_ALARM;
        block.bottom = view->recording->wall_height;
        pn_build_obstacle(&stage->figures, &block,
                          &view->recording->scenario->world.obstacles.items[index],
                          view->recording);
    }
}

void pn_finish_edit(pn_window_state *desk)
{
    pn_editor *editor = &desk->editor;
    size_t robot = desk->view.robot;
    pn_lens lens = pn_view_lens(&desk->view);
    pn_tool tool = tool_in_use(desk);
    stroke drawn;
    if (!read_stroke(desk, &lens, &drawn) || (desk->gesture != PN_USING_TOOL && !drawn.is_drag))
        return;
    pn_error error = {"there is no obstacle there"};
    if (tool == PN_START_TOOL) {
        pn_pose start = start_of(desk, drawn);
        double heading = rounded(pn_degrees(start.heading), 1);
        pn_window_state_conclude(desk,
                                 pn_editor_place_start(editor, robot, start.at, heading, &error),
                                 "moved the start", &error);
    } else if (tool == PN_GOAL_TOOL) {
        pn_window_state_conclude(desk,
                                 pn_editor_place_goal(editor, robot, desk->goal, drawn.to, &error),
                                 "moved the goal", &error);
    } else if (tool == PN_ERASER) {
        size_t index = 0;
        bool removed =
            find_pointed(desk, &lens, &index, &error) && pn_editor_remove(editor, index, &error);
        pn_window_state_conclude(desk, removed, "removed an obstacle", &error);
    } else {
        pn_vec points[4];
        pn_obstacle obstacle = obstacle_of(desk, drawn, points);
        pn_window_state_conclude(desk, pn_editor_add(editor, &obstacle, &error),
                                 "added an obstacle", &error);
    }
}
