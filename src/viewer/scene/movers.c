// People, other movers, and the robot's tracks of them.
#include "src/viewer/scene/dynamic_scene.h"

// Wall heights.
static const double MOVER_HEIGHT = 0.9;

// Seconds.
static const double PREDICTION_TIME = 2;
static const double FACING_TIME = 0.3; // a person faces the way that it goes over twice this
static const double LONGEST_LOOK_BACK = 600;
static const double STRIDE_TIME = 1.1; // for two steps

// Metres a second. A slower person takes shorter steps.
static const double FULL_STRIDE_SPEED = 0.7;

enum {
    PART_SIDES = 10
};

// A horizontal ellipse. Lengths are in the person's radii, and x is ahead.
typedef struct cross_section {
    double height;
    pn_vec centre, size; // the half axes
    double swing;        // forwards, at the height of a stride
} cross_section;

// A part of a person: the solid between two ellipses.
typedef struct part {
    cross_section lower, upper;
    uint32_t colour;
} part;

// A person is shorter than in life, as the walls are, so that it does not hide the robot.
static const part PERSON[] = {
    // The legs and the arms.
    {{0, {0, 0.3}, {0.22, 0.18}, 0.75}, {2, {0, 0.28}, {0.3, 0.27}, 0}, PN_PERSON_LEGS},
    {{0, {0, -0.3}, {0.22, 0.18}, -0.75}, {2, {0, -0.28}, {0.3, 0.27}, 0}, PN_PERSON_LEGS},
    {{1.95, {0, 0.82}, {0.15, 0.15}, -0.7}, {3.45, {0, 0.76}, {0.22, 0.2}, 0}, PN_PERSON_BODY},
    {{1.95, {0, -0.82}, {0.15, 0.15}, 0.7}, {3.45, {0, -0.76}, {0.22, 0.2}, 0}, PN_PERSON_BODY},
    // The trunk.
    {{1.9, {0, 0}, {0.38, 0.56}, 0}, {3.5, {0, 0}, {0.42, 0.72}, 0}, PN_PERSON_BODY},
    // The head, from the neck up to the hair.
    {{3.5, {0.04, 0}, {0.12, 0.12}, 0}, {3.85, {0.1, 0}, {0.36, 0.34}, 0}, PN_PERSON_HEAD},
    {{3.85, {0.1, 0}, {0.36, 0.34}, 0}, {4.25, {0.08, 0}, {0.42, 0.39}, 0}, PN_PERSON_HEAD},
    {{4.25, {0.02, 0}, {0.44, 0.41}, 0}, {4.58, {0.02, 0}, {0.24, 0.23}, 0}, PN_PERSON_HAIR},
};

// What the parts of one drawn person share.
typedef struct figure {
    pn_transform frame;
    double stride;             // from -1 to 1
    pn_vec circle[PART_SIDES]; // of radius 1
} figure;

// One who stands faces the way that it last went.
static pn_vec facing_of(const pn_waypoint_motion *motion, double time, double radius)
{
    pn_vec ahead = pn_waypoint_motion_at(motion, time + FACING_TIME).at;
    for (int doublings = 0; ldexp(FACING_TIME, doublings) < LONGEST_LOOK_BACK; doublings++) {
        double before = time - ldexp(FACING_TIME, doublings);
        pn_vec way = pn_sub(ahead, pn_waypoint_motion_at(motion, before).at);
        if (pn_length(way) > radius / 4)
            return pn_scale(way, 1 / pn_length(way));
    }
    return (pn_vec){1, 0};
}

static void trace_section(pn_vec *outline, const cross_section *section, const figure *person)
{
    pn_vec centre = {section->centre.x + section->swing * person->stride, section->centre.y};
    for (size_t i = 0; i < PART_SIDES; i++) {
        pn_vec offset = {section->size.x * person->circle[i].x,
                         section->size.y * person->circle[i].y};
        outline[i] = pn_transformed(person->frame, pn_add(centre, offset));
    }
}

static void draw_part(pn_mesh *mesh, const part *shape, const figure *person)
{
    double radius = pn_length(person->frame.east);
    double bottom = shape->lower.height * radius;
    double top = shape->upper.height * radius;
    pn_vec lower[PART_SIDES];
    pn_vec upper[PART_SIDES];
    pn_rgba lit[PART_SIDES];
    trace_section(lower, &shape->lower, person);
    trace_section(upper, &shape->upper, person);
    for (size_t i = 0; i < PART_SIDES; i++) {
        pn_vec normal = pn_scale(pn_rotate(person->circle[i], person->frame.east), 1 / radius);
        lit[i] = pn_lit(shape->colour, pn_at_height(normal, 0));
    }
    for (size_t i = 0, last = PART_SIDES - 1; i < PART_SIDES; last = i++) {
        pn_point corners[] = {pn_at_height(lower[last], bottom), pn_at_height(lower[i], bottom),
                              pn_at_height(upper[i], top), pn_at_height(upper[last], top)};
        pn_mesh_face(mesh, corners, (pn_rgba[]){lit[last], lit[i], lit[i], lit[last]}, 4);
    }
    pn_mesh_flat_face(mesh, upper, PART_SIDES, top, pn_opaque(shape->colour));
}

// The disc on the floor is what the robot senses and can touch.
static void draw_person(pn_dynamic_scene *scene, const pn_waypoint_motion *motion, double radius,
                        size_t index)
{
    double time = scene->view->time;
    pn_motion_sample now = pn_waypoint_motion_at(motion, time);
    pn_stroker disc =
        pn_scene_stroker(scene, &scene->decals, pn_translucent(PN_PERSON_BODY, 0.4), 0);
    pn_stroker_disc(&disc, now.at, radius, 24);
    figure person = {
        .frame = {now.at, pn_scale(facing_of(motion, time, radius), radius)},
        .stride = pn_min(pn_length(now.velocity) / FULL_STRIDE_SPEED, 1) *
                  sin(2 * PN_PI * time / STRIDE_TIME + (double)index),
    };
    pn_circle_outline(person.circle, PART_SIDES, (pn_vec){0, 0}, 1);
    for (size_t i = 0; i < PN_COUNT(PERSON); i++)
        draw_part(&scene->solids, &PERSON[i], &person);
}

static void draw_cylinder(pn_dynamic_scene *scene, pn_vec at, double radius)
{
    pn_extrusion body = {0, MOVER_HEIGHT * scene->view->recording->wall_height, PN_MOVER_BODY,
                         PN_MOVER_BODY};
    pn_scene_add_shadow(scene, at, 1.2 * radius);
    pn_mesh_cylinder(&scene->solids, &body, at, radius, 28);
}

// A ring, and a dashed line to where the track will be if it keeps its velocity.
static void draw_track(pn_dynamic_scene *scene, const pn_track_view *track, double age)
{
    pn_vec at = pn_step(track->at, track->velocity, age);
    pn_vec predicted = pn_step(at, track->velocity, PREDICTION_TIME);
    pn_stroker stroker = pn_scene_stroker(scene, &scene->lines, pn_opaque(PN_TRACK_LINE), 2);
    pn_stroker_circle(&stroker, at, track->radius);
    pn_stroker_disc(&stroker, predicted, 3 * pn_metres_per_point(&scene->projection, at), 12);
    stroker.dash = 4;
    pn_stroker_move_to(&stroker, at);
    pn_stroker_line_to(&stroker, predicted);
}

static void draw_tracks(pn_dynamic_scene *scene, const pn_robot_history *history)
{
    double time = scene->view->time;
    size_t past = PN_COUNT_UNTIL(history->trackings, time);
    if (past == 0 || time > history->end_time)
        return;
    const pn_replay_tracking *latest = &history->trackings.items[past - 1];
    for (size_t i = 0; i < latest->count; i++)
        draw_track(scene, &history->tracks.items[latest->first + i], time - latest->time);
}

void pn_scene_add_movers(pn_dynamic_scene *scene)
{
    const pn_view *view = scene->view;
    const pn_mover_state *movers = &view->recording->movers;
    for (size_t i = 0; i < movers->world->movers.count; i++) {
        const pn_mover *mover = &movers->world->movers.items[i];
        if (!pn_movers_has(movers, i, view->time))
            continue;
        if (mover->is_person)
            draw_person(scene, pn_movers_motion(movers, i), mover->footprint.reach, i);
        else
            draw_cylinder(scene, pn_movers_place(movers, i, view->time).at, mover->footprint.reach);
    }
    if (pn_view_shows(view, PN_TRACKS_LAYER))
        draw_tracks(scene, pn_view_history(view));
}
