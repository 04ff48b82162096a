// What stands on the floor and may move: robots, starts, goals and movers.
#include "src/viewer/scene/stage.h"

// Points.
static const double LEAST_FLAG_HEIGHT = 34;
static const double LEAST_START_RADIUS = 7;
static const double LEAST_GOAL_RADIUS = 7;

// Wall heights.
static const double FLAG_HEIGHT = 1.3;
static const double MOVER_HEIGHT = 0.9;

pn_vec pn_goal_place(const pn_view *view, size_t robot, size_t goal)
{
    const pn_recording *recording = view->recording;
    return pn_waypoint_motion_at(
               &recording->scenario->robots.items[robot].goals.items[goal].path,
               pn_min(view->time, recording->replay.histories.items[robot].end_time))
        .at;
}

double pn_flag_height(const pn_view *view, const pn_lens *lens, pn_vec at)
{
    return pn_max(FLAG_HEIGHT * view->recording->wall_height,
                  LEAST_FLAG_HEIGHT * pn_lens_grain(lens, at) / pn_max(lens->up.z, 0.5));
}

void pn_stage_start(pn_stage *stage, pn_pose start, double radius, uint32_t colour)
{
    radius = pn_max(radius, LEAST_START_RADIUS * pn_lens_grain(&stage->lens, start.at));
    pn_pen pen = pn_stage_pen(stage, &stage->lines, pn_tint(PN_WHITE, 0.75), 1.6);
    pn_pen_disc(&pen, start.at, radius, 32);
    pen.paint = pn_opaque(colour);
    pn_pen_circle(&pen, start.at, radius);
    pn_vec arrow[] = {{-0.15, 0}, {-0.45, -0.45}, {0.7, 0}, {-0.45, 0.45}};
    for (size_t i = 0; i < PN_COUNT(arrow); i++)
        arrow[i] = pn_step(start.at, pn_rotate(arrow[i], pn_direction(start.heading)), radius);
    pn_mesh_patch(&stage->lines, arrow, PN_COUNT(arrow), 0, pen.paint);
}

static void draw_target(pn_stage *stage, pn_vec at, uint32_t colour)
{
    const pn_lens *lens = &stage->lens;
    double radius = pn_max(0.3 * stage->view->recording->wall_height,
                           LEAST_GOAL_RADIUS * pn_lens_grain(lens, at));
    pn_pen pen = pn_stage_pen(stage, &stage->lines, pn_opaque(colour), 0);
    for (int ring = 3; ring > 0; ring--) {
        pen.paint = pn_opaque(ring == 2 ? PN_WHITE : colour);
        pn_pen_disc(&pen, at, radius * (ring == 3 ? 1 : ring == 2 ? 0.72 : 0.4), 32);
    }
}

void pn_stage_flag(pn_stage *stage, pn_vec at, uint32_t colour)
{
    const pn_lens *lens = &stage->lens;
    draw_target(stage, at, colour);
    if (lens->is_flat)
        return;

    // The pennant always flies across the line of sight.
    double height = pn_flag_height(stage->view, lens, at);
    pn_mesh_drum(&stage->figures, &(pn_block){0, height, PN_TEXT, PN_TEXT}, at, height / 70, 6);
    pn_vec tip = pn_step(at, (pn_vec){lens->right.x, lens->right.y}, 0.36 * height);
    pn_point corners[] = {pn_raised(at, 0.62 * height), pn_raised(tip, 0.81 * height),
                          pn_raised(at, height)};
    pn_paint paints[] = {pn_opaque(colour), pn_opaque(colour), pn_opaque(colour)};
    pn_mesh_face(&stage->figures, corners, paints, 3);
}

static void draw_shadow(pn_stage *stage, pn_vec at, double radius)
{
    pn_vec outline[24];
    pn_vec centre = pn_step(at, PN_SHADOW_WAY, 0.2 * radius);
    pn_circle_outline(outline, PN_COUNT(outline), centre, 1.3 * radius);
    pn_paint paints[] = {pn_tint(PN_TEXT, 0.7), pn_tint(PN_TEXT, 0), pn_tint(PN_TEXT, 0)};
    for (size_t i = 0; i < PN_COUNT(outline); i++) {
        pn_point corners[] = {pn_raised(centre, 0), pn_raised(outline[i], 0),
                              pn_raised(outline[(i + 1) % PN_COUNT(outline)], 0)};
        pn_mesh_face(&stage->washes, corners, paints, 3);
    }
}

static void draw_mover(pn_stage *stage, const pn_mover *mover)
{
    pn_vec at = pn_waypoint_motion_at(&mover->path, stage->view->time).at;
    pn_block body = {0, MOVER_HEIGHT * stage->view->recording->wall_height, PN_MOVER_BODY,
                     PN_MOVER_BODY};
    draw_shadow(stage, at, 1.2 * mover->radius);
    pn_mesh_drum(&stage->figures, &body, at, mover->radius, 28);
}

// The present goal is drawn last, since another may share its place.
static void draw_errand(pn_stage *stage)
{
    const pn_view *view = stage->view;
    const pn_robot_spec *spec = pn_view_spec(view);
    size_t present = pn_view_goal(view, view->robot);
    pn_vec flag = pn_goal_place(view, view->robot, present);
    pn_stage_start(stage, spec->start, spec->body.radius, PN_TEXT);
    for (size_t i = 0; i < spec->goals.count; i++)
        if (i != present)
            draw_target(stage, pn_goal_place(view, view->robot, i),
                        i < present ? PN_FAINT_TEXT : PN_GOAL_FLAG);
    pn_stage_flag(stage, flag, PN_GOAL_FLAG);
}

// Other robots' goals are dots, or a crowd would stand in a forest of flags.
static void draw_other_goal(pn_stage *stage, size_t robot)
{
    pn_vec at = pn_goal_place(stage->view, robot, pn_view_goal(stage->view, robot));
    pn_pen dot = pn_stage_pen(stage, &stage->washes, pn_tint(PN_GOAL_FLAG, 0.55), 0);
    pn_pen_disc(&dot, at, 4 * pn_lens_grain(&stage->lens, at), 16);
}

void pn_stage_figures(pn_stage *stage)
{
    const pn_recording *recording = stage->view->recording;
    const pn_scenario *scenario = recording->scenario;
    for (size_t i = 0; i < scenario->world.movers.count; i++)
        draw_mover(stage, &scenario->world.movers.items[i]);
    for (size_t i = 0; i < scenario->robots.count; i++) {
        const pn_robot_spec *spec = &scenario->robots.items[i];
        pn_replay_sample now =
            pn_history_sample(&recording->replay.histories.items[i], stage->view->time);
        if (i == stage->view->robot)
            draw_errand(stage);
        else
            draw_other_goal(stage, i);
        draw_shadow(stage, now.pose.at, spec->body.radius);
        pn_stage_robot(stage, spec, &now);
    }
}
