// Where the robots have been and mean to go, drawn on the floor.
#include "kinematics/leg.h"
#include "src/viewer/scene/stage.h"
#include "src/viewer/scene/walls.h"

// Points.
static const double TRAIL_WIDTH = 3.6;
static const double OTHER_TRAIL_WIDTH = 2.2;
static const double SWITCH_RADIUS = 4.6;
static const double LEAST_SWITCH_GAP = 7; // nearer markers would hide each other
static const double LEAST_OBSTACLE_WIDTH = 1.6;
static const double INTERGOAL_RADIUS = 8.5;

enum {
    LEG_STEPS = 64
};

// Marks keep their size in points from afar, and grow with the robot from close by.
static double boldness(const pn_stage *stage)
{
    double grain = pn_lens_grain(&stage->lens, stage->lens.camera.target);
    return pn_clamp(pn_view_spec(stage->view)->body.radius / grain / 20, 1, 2);
}

static void draw_trail(pn_stage *stage, const pn_robot_history *history, double width)
{
    const pn_replay_sample *samples = history->samples.items;
    pn_mode mode = samples[0].mode;
    pn_pen pen = pn_stage_pen(stage, &stage->lines, pn_opaque(pn_mode_colour(mode)), width);
    pn_pen_move(&pen, samples[0].pose.at);
    size_t past = PN_COUNT_UNTIL(history->samples, stage->view->time);
    for (size_t i = 1; i < past; i++) {
        if (samples[i].mode == mode) {
            pn_pen_follow(&pen, samples[i].pose.at);
            continue;
        }
        pn_pen_line(&pen, samples[i].pose.at);
        mode = samples[i].mode;
        pen.paint = pn_opaque(pn_mode_colour(mode));
    }
    pn_pen_line(&pen, pn_history_sample(history, stage->view->time).pose.at);
}

static void draw_mark(pn_stage *stage, pn_vec at, double points, uint32_t colour, size_t sides)
{
    pn_pen pen = pn_stage_pen(stage, &stage->lines, pn_opaque(colour), 0);
    pn_pen_disc(&pen, at, points * pn_lens_grain(&stage->lens, at), sides);
}

// A change of mode has a larger ring than a new leg within one. The start has its own mark.
static void draw_switches(pn_stage *stage, const pn_robot_history *history, double radius)
{
    pn_vec last = history->switches.items[0].at;
    size_t past = PN_COUNT_UNTIL(history->switches, stage->view->time);
    for (size_t i = 1; i < past; i++) {
        const pn_replay_switch *leg = &history->switches.items[i];
        if (leg->mode == PN_STOPPED ||
            pn_distance(leg->at, last) < LEAST_SWITCH_GAP * pn_lens_grain(&stage->lens, leg->at))
            continue;
        double size = leg->mode == leg[-1].mode ? 0.68 * radius : radius;
        draw_mark(stage, leg->at, size, pn_mode_colour(leg->mode), 16);
        draw_mark(stage, leg->at, 0.5 * size, PN_WHITE, 12);
        last = leg->at;
    }
}

static void draw_path(pn_pen *pen, const pn_vec *points, size_t count, bool closes)
{
    if (count == 0)
        return;
    pn_pen_move(pen, points[0]);
    for (size_t i = 1; i < count + closes; i++)
        pn_pen_line(pen, points[i % count]);
}

static void draw_route(pn_stage *stage, const pn_robot_history *history)
{
    size_t past = PN_COUNT_UNTIL(history->routes, stage->view->time);
    if (past == 0 || history->routes.items[past - 1].count == 0)
        return;
    const pn_replay_route *route = &history->routes.items[past - 1];
    pn_pen pen =
        pn_stage_pen(stage, &stage->lines, pn_opaque(PN_ROUTE_LINE), 1.6 * boldness(stage));
    pen.dash = 5 * boldness(stage);
    draw_path(&pen, &history->corners.items[route->first], route->count, false);
}

// The rest of the leg as the law gives it, even if the robot will leave it early. Where the closed
// form does not hold, it is the rest as it was flown.
static void draw_leg(pn_stage *stage, const pn_robot_history *history, const pn_replay_switch *leg)
{
    const pn_view *view = stage->view;
    pn_pose pose = pn_history_sample(history, view->time).pose;
    pn_pen pen = pn_stage_pen(stage, &stage->lines, pn_tint(pn_mode_colour(leg->mode), 0.42),
                              TRAIL_WIDTH * boldness(stage));
    pn_pen_move(&pen, pose.at);
    const pn_goal *goal = &pn_view_spec(view)->goals.items[pn_view_goal(view, view->robot)];
    bool chases = leg->mode == PN_MOVE_TO_GOAL && goal->path.points.count > 1;
    pn_leg rest = pn_guided_leg(pose, leg->target, leg->gain);
    if (leg->guided && leg->gain > 1 && rest.range > 0 && fabs(rest.lead) < PN_PI / 2 && !chases) {
        for (int left = LEG_STEPS - 1; left > 0; left--)
            pn_pen_follow(&pen, pn_leg_at_range(&rest, rest.range * left / LEG_STEPS).at);
        pn_pen_line(&pen, leg->target);
        return;
    }
    bool is_last = leg + 1 == history->switches.items + history->switches.count;
    size_t end = PN_COUNT_UNTIL(history->samples, is_last ? history->end_time : leg[1].time);
    for (size_t i = PN_COUNT_UNTIL(history->samples, view->time); i < end; i++)
        pn_pen_follow(&pen, history->samples.items[i].pose.at);
}

static void draw_intergoal(pn_stage *stage, const pn_replay_switch *leg)
{
    const pn_view *view = stage->view;
    pn_vec goal = pn_goal_place(view, view->robot, pn_view_goal(view, view->robot));
    if (pn_distance(leg->target, goal) < pn_view_spec(view)->goal_tolerance)
        return;
    double radius = INTERGOAL_RADIUS * boldness(stage);
    draw_mark(stage, leg->target, radius, PN_TEXT, 4);
    draw_mark(stage, leg->target, 0.72 * radius, PN_WHITE, 4);
    draw_mark(stage, leg->target, 0.34 * radius, PN_TEXT, 4);
}

static void draw_plans(pn_stage *stage)
{
    const pn_view *view = stage->view;
    const pn_robot_history *history = pn_view_history(view);
    const pn_replay_switch *leg = pn_history_leg(history, view->time);
    if (leg->mode == PN_STOPPED)
        return;
    if (pn_view_shows(view, PN_LEG_LAYER))
        draw_leg(stage, history, leg);
    // On its way to the goal itself, the robot has no more use for its last route.
    if (pn_view_shows(view, PN_ROUTE_LAYER) && leg->mode != PN_MOVE_TO_GOAL)
        draw_route(stage, history);
    if (pn_view_shows(view, PN_INTERGOAL_LAYER) && leg->mode != PN_MOVE_TO_GOAL && leg->guided)
        draw_intergoal(stage, leg);
}

static void draw_patrol(pn_stage *stage, const pn_waypoint_motion *patrol, uint32_t colour)
{
    pn_pen pen = pn_stage_pen(stage, &stage->washes, pn_tint(colour, 0.8), 1.4);
    pen.dash = 3;
    draw_path(&pen, patrol->points.items, patrol->points.count, patrol->repeat == PN_LOOP);
}

static void draw_keep_out(pn_stage *stage, const pn_obstacle *area)
{
    pn_mesh *mesh = &stage->washes;
    size_t first = mesh->vertices.count;
    pn_build_obstacle(mesh, &(pn_block){0}, area, stage->view->recording);
    for (size_t i = first; i < mesh->vertices.count; i++)
        mesh->vertices.items[i].paint = pn_tint(PN_ALARM, 0.16);

    pn_pen pen = pn_stage_pen(stage, mesh, pn_opaque(PN_ALARM), 1.5);
    if (area->kind == PN_CIRCLE)
        pn_pen_circle(&pen, area->points.items[0], area->radius);
    else
        draw_path(&pen, area->points.items, area->points.count, true);
}

// From afar, a thin wall or a pole would slip between the pixels.
static void draw_if_thin(pn_stage *stage, const pn_obstacle *obstacle)
{
    pn_vec at = obstacle->points.items[0];
    double least = LEAST_OBSTACLE_WIDTH * pn_lens_grain(&stage->lens, at);
    pn_pen pen = pn_stage_pen(stage, &stage->washes, pn_opaque(PN_WALL_PLAN), LEAST_OBSTACLE_WIDTH);
    if (obstacle->kind == PN_WALL)
        draw_path(&pen, obstacle->points.items, 2, false);
    else if (obstacle->kind == PN_CIRCLE && obstacle->radius < least)
        pn_pen_disc(&pen, at, least, 8);
}

static void draw_setting(pn_stage *stage)
{
    const pn_scenario *scenario = stage->view->recording->scenario;
    const pn_robot_spec *spec = pn_view_spec(stage->view);
    for (size_t i = 0; i < scenario->require.keep_out.count; i++)
        draw_keep_out(stage, &scenario->require.keep_out.items[i]);
    for (size_t i = 0; i < scenario->world.obstacles.count; i++)
        draw_if_thin(stage, &scenario->world.obstacles.items[i]);
    for (size_t i = 0; i < scenario->world.movers.count; i++)
        draw_patrol(stage, &scenario->world.movers.items[i].path, PN_MOVER_BODY);
    for (size_t i = 0; i < spec->goals.count; i++)
        draw_patrol(stage, &spec->goals.items[i].path, PN_GOAL_FLAG);
}

void pn_stage_traces(pn_stage *stage)
{
    const pn_view *view = stage->view;
    const pn_replay *replay = &view->recording->replay;
    draw_setting(stage);
    if (pn_view_shows(view, PN_TRAIL_LAYER)) {
        for (size_t i = 0; i < replay->histories.count; i++)
            if (i != view->robot)
                draw_trail(stage, &replay->histories.items[i], OTHER_TRAIL_WIDTH);
        draw_trail(stage, pn_view_history(view), TRAIL_WIDTH * boldness(stage));
        draw_switches(stage, pn_view_history(view), SWITCH_RADIUS * boldness(stage));
    }
    draw_plans(stage);
}
