// The propositions, and each of the four processes on its own.
#include "tests/support/situations.h"

#include "planner/local/evasion.h"
#include "planner/path_smoothing.h"
#include "planner/processes.h"
#include "planner/strategies/strategy.h"

#include <stdlib.h>

// The robot is at (2, 5), and its goal at (12, 5).
static pn_situation *room_with(const char *obstacles, double heading_deg, double speed)
{
    return situation_at_start(
        scenario_from("world: {bounds: [0, 0, 14, 10], obstacles: [%s]}\n"
                      "robot: {start: [2, 5], heading_deg: %f, goal: [12, 5], sonar: false, "
                      "lidar: {beams: 720}}",
                      obstacles, heading_deg),
        speed);
}

static void free_histogram(void *histogram)
{
    free(((pn_polar_histogram *)histogram)->echoes.items);
    free(histogram);
}

static bool obstacle_holds(const pn_situation *in, pn_obstacle_ahead *obstacle)
{
    pn_polar_histogram *histogram = keep(calloc(1, sizeof *histogram), free_histogram);
    assert_non_null(histogram);
    pn_histogram_update(histogram, in, true);
    return pn_obstacle_holds_for(in, histogram, in->aim, obstacle);
}

static void the_map_tells_goal_from_intergoal(void **state)
{
    (void)state;
    pn_situation *open = room_with("", 0, 0);
    assert_int_equal(pn_read_map(open), PN_GOAL);
    assert_int_equal(open->strategy->path.revision, 0);
    assert_int_equal(pn_read_map(room_with("wall: [5, 3, 5, 7]", 0, 0)), PN_INTERGOAL);
    const char *cell = "wall: [1.5, 4.5, 2.5, 4.5], wall: [2.5, 4.5, 2.5, 5.5], "
                       "wall: [2.5, 5.5, 1.5, 5.5], wall: [1.5, 5.5, 1.5, 4.5]";
    assert_int_equal(pn_read_map(room_with(cell, 0, 0)), PN_HALT);
}

static void obstacle_holds_only_for_what_is_near_and_in_the_way(void **state)
{
    (void)state;
    pn_obstacle_ahead obstacle;
    assert_false(obstacle_holds(room_with("circle: [4, 5, 0.3]", 0, 0.5), &obstacle));
    assert_false(obstacle_holds(room_with("circle: [2.5, 5.7, 0.3]", 0, 0.5), &obstacle));
    assert_false(obstacle_holds(
        room_with("wall: [0, 5.28, 14, 5.28], wall: [0, 4.72, 14, 4.72]", 0, 0.5), &obstacle));

    // The post is enlarged to a radius of 0.55, and bearings are found in steps of 2.5 degrees.
    assert_true(obstacle_holds(room_with("circle: [3.1, 5, 0.3]", 0, 0.5), &obstacle));
    assert_near(pn_degrees(obstacle.blocked.from), -31.25, 1.26);
    assert_near(pn_degrees(obstacle.blocked.to), 31.25, 1.26);

    // The line to the goal is clear, but the course is not.
    assert_true(obstacle_holds(room_with("circle: [2, 6.1, 0.3]", 90, 0.5), &obstacle));
    assert_near(pn_degrees(obstacle.blocked.from), 58.75, 1.26);
}

// The robot is at (2, 5), and drives east at 0.5 m/s.
static pn_situation *room_with_track(pn_vec at, pn_vec velocity)
{
    pn_situation *in = room_with("", 0, 0.5);
    pn_tracks *tracks = (pn_tracks *)&in->perception->tracks;
    *tracks = (pn_tracks){0.2, 1.5, 10, {calloc(1, sizeof(pn_track)), 1, 1}, .count = 1};
    assert_non_null(tracks->all.items);
    tracks->all.items[0] = (pn_track){{at, velocity, .radius = 0.2}, .state = PN_MOVING};
    ((pn_planner_config *)in->config)->traffic_yields = false;
    pn_predict((pn_prediction *)in->prediction, in);
    tracks->speed = 0; // There are no scans of it.
    return in;
}

static void a_track_blocks_by_the_relative_velocity(void **state)
{
    (void)state;
    const struct {
        pn_vec at, velocity;
        bool collides, if_braking;
    } cases[] = {
        {{3.5, 5}, {0, 0}, true, false},     {{3.5, 5}, {0.5, 0}, false, false},
        {{3.5, 3.5}, {0, 0.5}, true, false}, {{3.5, 3.5}, {0, -0.5}, false, false},
        {{0.5, 5}, {1, 0}, true, true},      {{2.1, 8}, {0, -1}, false, true},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++) {
        pn_situation *in = room_with_track(cases[i].at, cases[i].velocity);
        assert_int_equal(pn_is_on_collision_course(in, PN_PASS, false), cases[i].collides);
        assert_int_equal(pn_is_on_collision_course(in, PN_PASS, true), cases[i].if_braking);
    }
}

static void evasion_leaves_the_path_of_what_comes_head_on(void **state)
{
    (void)state;
    pn_situation *in = room_with_track((pn_vec){6, 5}, (pn_vec){-1, 0});
    pn_evasion evasion = {0};
    pn_choice present = {PN_DONE, .manoeuvre = *in->now.manoeuvre};
    assert_int_equal(pn_evasion_event(&evasion, in, &present), PN_OBSTACLE_NEAR);
    pn_choice choice = pn_evade(&evasion, in, &present);
    assert_true(choice.answer == PN_DONE || choice.answer == PN_NEEDS_SMOOTHING);
    assert_true(choice.manoeuvre.guided.target.y < 4.6);
    assert_near(choice.blocked.to, asin(0.4 / 4), 1e-9);
    assert_true(pn_risk_of_manoeuvre(in, &choice.manoeuvre, &in->now.motion, PN_PASS) <
                pn_risk_of_manoeuvre(in, &present.manoeuvre, &in->now.motion, PN_PASS) / 10);
}

static void move_to_goal_drives_to_the_goal_and_stops(void **state)
{
    (void)state;
    pn_situation *in = room_with("", 30, 0);
    pn_choice choice = pn_move_to_goal(in);
    const pn_leg *leg = &choice.manoeuvre.guided;
    assert_int_equal(choice.answer, PN_DONE);
    assert_int_equal(choice.arrival, PN_STOP);
    assert_true(pn_same_vec(leg->target, in->aim) && leg->gain >= 2);
    assert_near(leg->offset, pn_radians(30), 1e-12);
    assert_int_equal(in->strategy->path.revision, 0);
    assert_int_equal(pn_move_to_goal(room_with("wall: [2.6, 0, 2.6, 10]", 0, 0)).answer, PN_FAILED);
}

static void move_to_intergoal_aims_at_the_path_with_its_heading(void **state)
{
    (void)state;
    pn_situation *in = room_with("wall: [4, 0, 4, 6.5]", 20, 0);
    pn_choice choice = pn_move_to_intergoal(in);
    const pn_leg *leg = &choice.manoeuvre.guided;
    assert_int_not_equal(choice.answer, PN_FAILED);
    assert_true(leg->target.y > 6.5 && !pn_same_vec(leg->target, in->aim));

    const pn_global_path *path = &in->strategy->path;
    const pn_vec *corners = path->corners.items;
    size_t next = 1;
    while (pn_segment_distance(corners[next - 1], corners[next], leg->target) > 1e-9 ||
           pn_same_vec(corners[next], leg->target))
        assert_true(++next < path->corners.count);
    assert_near(pn_wrap(pn_leg_end(leg).heading - pn_bearing(leg->target, corners[next])), 0, 0.8);
}

static void obstacle_avoidance_takes_the_shorter_side_with_no_search(void **state)
{
    (void)state;
    for (int side = -1; side <= 1; side += 2) {
        pn_situation *in = room_with(format_text("circle: [3.1, %f, 0.3]", 5 - 0.2 * side), 0, 0.5);
        pn_obstacle_ahead obstacle;
        assert_true(obstacle_holds(in, &obstacle));
        pn_choice choice = pn_obstacle_avoidance(in, &obstacle);
        assert_int_not_equal(choice.answer, PN_FAILED);
        double bearing = pn_bearing(pn_here(in), choice.manoeuvre.guided.target);
        double edge = side > 0 ? choice.blocked.to : choice.blocked.from;
        assert_true(side * edge > 0 && side * (bearing - edge) > -1e-9);
        assert_int_equal(in->strategy->path.revision, 0);
    }
}

static void obstacle_avoidance_leaves_a_long_detour_to_the_map(void **state)
{
    (void)state;
    pn_situation *in = room_with("wall: [2.9, 1, 2.9, 9]", 0, 0.5);
    pn_obstacle_ahead obstacle;
    assert_true(obstacle_holds(in, &obstacle));
    assert_int_equal(pn_obstacle_avoidance(in, &obstacle).answer, PN_FAILED);
}

static void assert_joins_its_leg(const pn_manoeuvre *manoeuvre, double first_curvature)
{
    const pn_leg *blend = &manoeuvre->smoothing;
    const pn_leg *leg = &manoeuvre->guided;
    assert_int_equal(blend->kind, PN_BLEND);
    assert_near(pn_clothoid_curvature(&blend->path, 0), first_curvature, 1e-12);
    assert_near(pn_clothoid_end(&blend->path)->curvature,
                pn_law_curvature(leg->start, leg->target, leg->gain), 1e-8);
    assert_near(pn_distance(pn_leg_end(blend).at, leg->start.at), 0, 0);
}

static void path_smoothing_ends_in_the_starting_state_of_its_leg(void **state)
{
    (void)state;
    pn_situation *in = room_with("", 0, 0.5);
    pn_manoeuvre manoeuvre;
    assert_true(pn_smooth_by_blend(in, (pn_vec){4, 6}, 5, &manoeuvre));
    assert_joins_its_leg(&manoeuvre, 0);
    assert_true(pn_smooth_by_turn(in, (pn_vec){0, 7}, 0.4, &manoeuvre));
    assert_joins_its_leg(&manoeuvre, 0);
    assert_near(pn_clothoid_most_curvature(&manoeuvre.smoothing.path, 0), 2.5, 1e-12);
    assert_true(pn_smooth_by_turn(in, (pn_vec){0, 7}, 0, &manoeuvre));
    assert_near(manoeuvre.smoothing.turn, 0.75 * PN_PI, 1e-12);
    assert_near(manoeuvre.guided.lead, 0, 1e-12);
}

// On a circle of radius 3, a target that is 2 ahead and 0.5 to the left needs k r^2 / 0.5.
static void a_matching_gain_needs_no_smoothing(void **state)
{
    (void)state;
    pn_situation *in = room_with("", 0, 0.5);
    pn_manoeuvre circle = {.guided = pn_guided_leg(in->now.motion.pose, (pn_vec){5, 8}, 2)};
    in->now.manoeuvre = &circle;
    in->aim = (pn_vec){4, 5.5};
    assert_near(pn_matching_gain(in, in->aim), 4.25 / 1.5, 1e-12);
    pn_choice choice = pn_move_to_goal(in);
    assert_int_equal(choice.answer, PN_DONE);
    assert_near(choice.manoeuvre.guided.gain, 4.25 / 1.5, 1e-12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_map_tells_goal_from_intergoal),
        scratch_test(obstacle_holds_only_for_what_is_near_and_in_the_way),
        scratch_test(a_track_blocks_by_the_relative_velocity),
        scratch_test(evasion_leaves_the_path_of_what_comes_head_on),
        scratch_test(move_to_goal_drives_to_the_goal_and_stops),
        scratch_test(move_to_intergoal_aims_at_the_path_with_its_heading),
        scratch_test(obstacle_avoidance_takes_the_shorter_side_with_no_search),
        scratch_test(obstacle_avoidance_leaves_a_long_detour_to_the_map),
        scratch_test(path_smoothing_ends_in_the_starting_state_of_its_leg),
        scratch_test(a_matching_gain_needs_no_smoothing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
