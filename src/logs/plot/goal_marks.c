#include "src/logs/plot/goal_marks.h"

// Pixels.
static const double SAME_PLACE = 1;
static const double LABEL_OFFSET = 11;

// Seconds. Longer tracks of a crowd would hide the robot's path.
static const double RECENT_TIME = 4;

const char *pn_goal_name(const pn_robot_spec *robot, size_t goal, pn_numeral *number)
{
    snprintf(number->text, sizeof number->text, "%zu", goal + 1);
    return robot->goals.items[goal].label ? robot->goals.items[goal].label : number->text;
}

pn_vec pn_last_goal(const pn_robot_spec *robot, double time)
{
    return pn_waypoint_motion_at(&robot->goals.items[robot->goals.count - 1].path, time).at;
}

static void draw_waypoint_path(const pn_canvas *canvas, const pn_waypoint_motion *motion,
                               const char *colour)
{
    if (motion->points.count < 2)
        return;
    pn_begin_dashed_path(canvas, colour);
    for (size_t i = 0; i < motion->points.count; i++)
        pn_draw_step(canvas, i ? 'L' : 'M', pn_canvas_locate(canvas, motion->points.items[i]));
    fputs(motion->repeat == PN_LOOP ? "z\"/>\n" : "\"/>\n", canvas->stream);
}

// The last part of a timed motion, which may be a long recording.
static void draw_recent_track(const pn_canvas *canvas, const pn_waypoint_motion *motion,
                              double time, const char *colour)
{
    double since = pn_max(time - RECENT_TIME, 0);
    pn_begin_dashed_path(canvas, colour);
    pn_draw_step(canvas, 'M', pn_canvas_locate(canvas, pn_waypoint_motion_at(motion, since).at));
    for (size_t i = pn_points_until(motion, since); i < pn_points_until(motion, time); i++)
        pn_draw_step(canvas, 'L', pn_canvas_locate(canvas, motion->points.items[i]));
    pn_draw_step(canvas, 'L', pn_canvas_locate(canvas, pn_waypoint_motion_at(motion, time).at));
    fputs("\"/>\n", canvas->stream);
}

void pn_draw_movers(const pn_canvas *canvas, const pn_mover_state *movers, double time)
{
    for (size_t i = 0; i < movers->world->movers.count; i++) {
        if (!pn_movers_has(movers, i, time))
            continue;
        const pn_mover *mover = &movers->world->movers.items[i];
        const pn_waypoint_motion *motion = pn_movers_motion(movers, i);
        const char *colour = mover->is_person ? PN_PERSON_EDGE : PN_MOVER_EDGE;
        if (pn_is_timed(motion))
            draw_recent_track(canvas, motion, time, colour);
        else
            draw_waypoint_path(canvas, motion, colour);
        pn_draw_mover(canvas, pn_canvas_locate(canvas, pn_waypoint_motion_at(motion, time).at),
                      mover->footprint.reach * canvas->scale, mover->is_person);
    }
}

void pn_draw_goal_paths(const pn_canvas *canvas, const pn_robot_spec *robot)
{
    for (size_t i = 0; i < robot->goals.count; i++)
        draw_waypoint_path(canvas, &robot->goals.items[i].path, PN_FOREGROUND);
}

static pn_vec place_of(const pn_canvas *canvas, const pn_goal *goal)
{
    return pn_canvas_locate(canvas, goal->path.points.items[0]);
}

// A list of goals may visit one place many times. Only the first visit is marked, or only the last
// goal if the list ends there.
static bool is_marked_by_another(const pn_canvas *canvas, const pn_robot_spec *robot, size_t stop)
{
    const pn_goal *goals = robot->goals.items;
    pn_vec place = place_of(canvas, &goals[stop]);
    for (size_t earlier = 0; earlier < stop; earlier++)
        if (pn_distance(place, place_of(canvas, &goals[earlier])) < SAME_PLACE)
            return true;
    return pn_distance(place, place_of(canvas, &goals[robot->goals.count - 1])) < SAME_PLACE;
}

// The label stays clear of a heading's arrowhead.
static double label_offset(const pn_goal *goal)
{
    return LABEL_OFFSET * (goal->has_heading && sin(goal->heading) > 0.5 ? 2 : 1);
}

void pn_draw_goals(const pn_canvas *canvas, const pn_robot_spec *robot, double time)
{
    for (size_t i = 0; i < robot->goals.count; i++) {
        const pn_goal *goal = &robot->goals.items[i];
        bool last = i + 1 == robot->goals.count;
        if (!last && is_marked_by_another(canvas, robot, i))
            continue;
        pn_vec pixel =
            last ? pn_canvas_locate(canvas, pn_last_goal(robot, time)) : place_of(canvas, goal);
        (last ? pn_draw_goal : pn_draw_errand_stop)(canvas, pixel);
        if (goal->has_heading)
            pn_draw_heading(canvas, pixel, goal->heading, LABEL_OFFSET);

        pn_numeral number;
        if (goal->label || !last)
            pn_draw_label(canvas, (pn_vec){pixel.x, pixel.y - label_offset(goal)},
                          pn_goal_name(robot, i, &number));
    }
}
