// What the sensors last read, drawn on the floor.
#include "src/viewer/scene/stage.h"

// Radians. An arc is drawn in chords of at most this.
static const double LONGEST_CHORD = 0.07;
// The share of a cone's width that is drawn: the gaps tell the cones apart.
static const double CONE_SHARE = 0.94;

static void draw_cone(pn_stage *stage, pn_pose axis, double width, double reading, bool echoes)
{
    // A cone fades with distance unless something sends it back.
    pn_paint rim = pn_tint(PN_SONAR_BEAM, echoes ? 0.2 : 0.04);
    pn_paint paints[] = {pn_tint(PN_SONAR_BEAM, 0.3), rim, rim};
    pn_pen arc = pn_stage_pen(stage, &stage->washes, pn_tint(PN_SONAR_ECHO, 0.85), 1.6);
    int chords = 1 + (int)(width / LONGEST_CHORD);
    pn_vec last = pn_step(axis.at, pn_direction(axis.heading - width / 2), reading);
    pn_pen_move(&arc, last);
    for (int i = 1; i <= chords; i++) {
        double angle = axis.heading + width * ((double)i / chords - 0.5);
        pn_vec next = pn_step(axis.at, pn_direction(angle), reading);
        pn_point corners[] = {pn_raised(axis.at, 0), pn_raised(last, 0), pn_raised(next, 0)};
        pn_mesh_face(&stage->washes, corners, paints, 3);
        if (echoes)
            pn_pen_line(&arc, next);
        last = next;
    }
}

static void draw_ray(pn_stage *stage, pn_pose axis, double reading, bool echoes, size_t rays)
{
    pn_vec end = pn_step(axis.at, pn_direction(axis.heading), reading);
    double opacity = pn_clamp(25.0 / (double)rays, 0.1, 0.5) * (echoes ? 1 : 0.5);
    pn_pen ray = pn_stage_pen(stage, &stage->washes, pn_tint(PN_LIDAR_BEAM, opacity), 1);
    pn_pen_move(&ray, axis.at);
    pn_pen_line(&ray, end);
    pn_pen dot = pn_stage_pen(stage, &stage->lines, pn_opaque(PN_LIDAR_BEAM), 0);
    if (echoes)
        pn_pen_disc(&dot, end, 1.8 * pn_lens_grain(&stage->lens, end), 6);
}

static void draw_sensor(pn_stage *stage, const pn_replay_sensor *sensor)
{
    size_t past = PN_COUNT_UNTIL(sensor->pings, stage->view->time);
    if (past == 0)
        return;
    size_t beams = sensor->angles.count;
    pn_pose pose = sensor->pings.items[past - 1].pose;
    for (size_t i = 0; i < beams; i++) {
        uint16_t share = sensor->readings.items[(past - 1) * beams + i];
        double reading = sensor->range * share / PN_NO_ECHO;
        pn_pose axis = {pose.at, pose.heading + sensor->angles.items[i]};
        if (sensor->width > 0)
            draw_cone(stage, axis, CONE_SHARE * sensor->width, reading, share < PN_NO_ECHO);
        else
            draw_ray(stage, axis, reading, share < PN_NO_ECHO, beams);
    }
}

void pn_stage_beams(pn_stage *stage)
{
    if (pn_view_shows(stage->view, PN_SONAR_LAYER))
        for (int sensor = 0; sensor < PN_SENSORS; sensor++)
            draw_sensor(stage, &pn_view_history(stage->view)->sensors[sensor]);
}
