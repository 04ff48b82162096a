// Stepping from outside: orders, scans at the new pose, resets, the period and mapping.
#include "sensors/simulation/rangefinder.h"
#include "tests/support/scenes.h"

#include <string.h>

static const char ROOM[] = "world: {bounds: [0, 0, 10, 8], obstacles: [{circle: [5, 6, 1]}],\n"
                           "        movers: [{radius: 0.3, path: [[8, 7], [8, 5]], speed: 0.2}]}\n"
                           "robot: {start: [1, 2], goals: [[2, 5], [1, 7]], sonar: {count: 0},\n"
                           "        lidar: {beams: 4, range: 20}}\n"
                           "time_limit: 60\n";
static const char *const NOISE[] = {"robot.lidar.noise=0.01"};

enum {
    AHEAD = 2 // among the four beams
};

typedef struct fixture {
    pn_scenario *scenario;
    pn_sim *sim;
} fixture;

static fixture open_room(const char *const *settings, size_t count)
{
    fixture room = {pn_scenario_parse(ROOM, "room.yaml", settings, count, NULL), NULL};
    assert_non_null(room.scenario);
    room.sim = pn_sim_create(room.scenario, NULL);
    assert_true(pn_sim_set_period(room.sim, 0.1, NULL));
    return room;
}

static fixture open_controlled_room(const char *const *settings, size_t count)
{
    fixture room = open_room(settings, count);
    assert_true(pn_sim_take_control(room.sim, 0, NULL));
    return room;
}

static void close_room(fixture room)
{
    pn_sim_free(room.sim);
    pn_scenario_free(room.scenario);
}

static const pn_observation *steer(pn_sim *sim, double speed, double turn_rate)
{
    *pn_sim_order(sim, 0) =
        (pn_order){.kind = PN_ORDER_STEER, .speed = speed, .turn_rate = turn_rate};
    assert_true(pn_sim_step(sim, NULL));
    return pn_sim_observe(sim, 0, NULL);
}

static void scans_are_taken_at_the_new_pose_up_to_the_collision(void **state)
{
    (void)state;
    fixture room = open_controlled_room(NULL, 0);
    assert_near(pn_sim_observe(room.sim, 0, NULL)->lidar->ranges[AHEAD], 9, 1e-12);
    for (int step = 1; !pn_sim_finished(room.sim); step++) {
        const pn_observation *seen = steer(room.sim, 1, 0);
        assert_near(seen->lidar->ranges[AHEAD], 10 - seen->state->x, 1e-12);
        assert_true(seen->lidar->time == seen->state->time);
        assert_true(pn_sim_finished(room.sim) || seen->state->time == step / 10.0);
        assert_true(seen->state->steered != pn_sim_finished(room.sim));
    }
    const pn_summary *summary = pn_sim_summary(room.sim, 0);
    assert_int_equal(summary->outcome, PN_COLLIDED);
    assert_near(summary->steered_time, summary->time, 1e-9);
    close_room(room);
}

static void steer_by_noise(void *self, const pn_observation *seen, pn_order *order)
{
    (void)self;
    *order = (pn_order){
        .kind = PN_ORDER_STEER, .speed = 0.4, .turn_rate = sin(100 * seen->lidar->ranges[AHEAD])};
}

static void orders_from_outside_without_a_map_give_a_controllers_run(void **state)
{
    (void)state;
    fixture inside = open_room(NOISE, 1);
    pn_controller controller = {PN_API_VERSION, "noise", .decide = steer_by_noise};
    assert_true(pn_sim_control(inside.sim, 0, &controller, NULL) && pn_sim_run(inside.sim, NULL));
    fixture outside = open_controlled_room(NOISE, 1);
    assert_true(pn_sim_set_mapping(outside.sim, false, NULL));
    while (!pn_sim_finished(outside.sim)) {
        steer_by_noise(NULL, pn_sim_observe(outside.sim, 0, NULL), pn_sim_order(outside.sim, 0));
        assert_true(pn_sim_step_many(&outside.sim, 1, NULL));
    }
    const pn_summary *expected = pn_sim_summary(inside.sim, 0);
    const pn_summary *summary = pn_sim_summary(outside.sim, 0);
    assert_true(summary->time == expected->time && summary->pings == expected->pings);
    assert_true(summary->goal_distance == expected->goal_distance);
    assert_true(summary->min_clearance == expected->min_clearance);
    assert_int_equal(pn_map_cells(pn_sim_map(outside.sim, 0), NULL, 0), 0);
    assert_true(pn_map_cells(pn_sim_map(inside.sim, 0), NULL, 0) > 1000);
    close_room(inside);
    close_room(outside);
}

static void a_robot_without_a_map_passes_to_its_next_goal(void **state)
{
    (void)state;
    fixture room = open_controlled_room(NULL, 0);
    assert_true(pn_sim_set_mapping(room.sim, false, NULL));
    while (!pn_sim_finished(room.sim)) {
        const pn_observation *seen = pn_sim_observe(room.sim, 0, NULL);
        pn_sim_order(room.sim, 0)->target_x = seen->goal_x;
        pn_sim_order(room.sim, 0)->target_y = seen->goal_y;
        assert_true(pn_sim_step(room.sim, NULL));
    }
    assert_int_equal(pn_sim_summary(room.sim, 0)->goals_reached, 2);
    close_room(room);
}

static void a_new_seed_and_trip_give_the_run_of_those_settings(void **state)
{
    (void)state;
    const char *settings[] = {NOISE[0], "seed=7", "robot.start=[2,6]", "robot.heading_deg=90",
                              "robot.goals=[{at: [7,3], heading_deg: 180}]"};
    fixture loaded = open_room(settings, PN_COUNT(settings));
    fixture reset = open_room(NOISE, 1);
    assert_true(pn_sim_step(reset.sim, NULL));
    assert_true(pn_sim_reset_with(reset.sim, 1, 0, (double[]){2, 6, PN_PI / 2}, NULL, NULL));
    assert_true(pn_sim_reset_with(reset.sim, 7, 0, NULL, (double[]){7, 3, PN_PI}, NULL));
    pn_error error;
    assert_false(pn_sim_record(reset.sim, "unwritten", 20, &error));
    assert_non_null(strstr(error.message, "as settings"));
    assert_true(pn_sim_run(loaded.sim, NULL) && pn_sim_run(reset.sim, NULL));
    assert_true(pn_sim_passed(reset.sim));
    assert_true(pn_sim_state(loaded.sim, 0)->x == pn_sim_state(reset.sim, 0)->x);
    assert_true(pn_sim_state(loaded.sim, 0)->time == pn_sim_state(reset.sim, 0)->time);
    close_room(loaded);
    close_room(reset);
}

static void a_bad_trip_or_period_leaves_the_run_as_it_was(void **state)
{
    (void)state;
    static const struct {
        double start[3], goal[3];
        const char *cause;
    } cases[] = {
        {{5, 6, 0}, {1, 1, NAN}, "room.yaml: start: it is inside an obstacle"},
        {{0.1, 1, 0}, {1, 1, NAN}, "does not fit there"},
        {{8, 7, 0}, {1, 1, NAN}, "touches world.movers.0"},
        {{NAN, 1, 0}, {1, 1, NAN}, "room.yaml: start"},
        {{1, 1, NAN}, {1, 1, NAN}, "heading"},
        {{1, 1, 0}, {11, 1, NAN}, "room.yaml: goal: it is outside the world"},
    };
    fixture room = open_controlled_room(NULL, 0);
    steer(room.sim, 1, 0);
    pn_error error;
    for (size_t i = 0; i < PN_COUNT(cases); i++) {
        assert_false(pn_sim_reset_with(room.sim, 2, 0, cases[i].start, cases[i].goal, &error));
        assert_non_null(strstr(error.message, cases[i].cause));
    }
    assert_false(pn_sim_reset_with(room.sim, 2, 1, NULL, NULL, NULL));
    assert_false(pn_sim_set_period(room.sim, 0, NULL) || pn_sim_set_period(room.sim, NAN, NULL));
    assert_true(steer(room.sim, 1, 0)->state->time == 0.2);
    assert_true(pn_sim_reset(room.sim, NULL) && pn_sim_state(room.sim, 0)->x == 1);
    close_room(room);
}

static bool refuse(void *self, pn_error *error)
{
    (void)self;
    *error = (pn_error){"no licence"};
    return false;
}

static void a_controllers_check_fails_the_step_from_version_3(void **state)
{
    (void)state;
    for (int version = 2; version <= 3; version++) {
        fixture room = open_room(NULL, 0);
        pn_controller controller = {version, "mine", .decide = steer_by_noise, .check = refuse};
        pn_error error = {""};
        assert_true(pn_sim_control(room.sim, 0, &controller, NULL));
        assert_int_equal(pn_sim_step(room.sim, &error), version == 2);
        assert_string_equal(error.message,
                            version == 2 ? "" : "the controller 'mine' failed at 0 s: no licence");
        close_room(room);
    }
}

static void the_planners_robot_takes_no_orders(void **state)
{
    (void)state;
    fixture room = open_room(NULL, 0);
    assert_null(pn_sim_order(room.sim, 0));
    assert_null(pn_sim_observe(room.sim, 0, NULL));
    close_room(room);
}

// The poses lie on a lattice, so that many are on a surface or in line with one.
static void compare_rays(const pn_scenario *scenario)
{
    pn_rangefinder lidar;
    assert_true(pn_rangefinder_init(&lidar, scenario->robots.items, PN_SENSOR_LIDAR, 0, 0));
    pn_surroundings around = {&scenario->world, NULL, 0};
    for (int i = 0; i < 21 * 17 * 4; i++) {
        pn_pose pose = {{i % 21 / 2.0, i / 21 % 17 / 2.0}, i < 21 * 17 ? 0 : i};
        const pn_scan *scan = pn_rangefinder_ping(&lidar, &around, pose, 0);
        for (const pn_beam *beam = scan->beams; beam < scan->beams + scan->count; beam++) {
            pn_cone ray = {beam->apex, beam->right, beam->left};
            assert_true(beam->reading == pn_world_echo(around.world, &ray, 20, NULL));
        }
    }
    pn_rangefinder_free(&lidar);
}

static void casting_by_surface_gives_the_readings_of_the_bvh(void **state)
{
    (void)state;
    const char *fields[] = {"robot.lidar.fov_deg=360", "robot.lidar.fov_deg=359.99",
                            "robot.lidar.fov_deg=270", "robot.lidar.fov_deg=1"};
    for (size_t i = 0; i < PN_COUNT(fields); i++) {
        const char *settings[] = {fields[i], "robot.lidar.beams=120",
                                  "world.obstacles.+.polygon=[[4,1],[6,1],[5,3]]",
                                  "world.obstacles.+.circle=[8.1,2.3,0.01]"};
        fixture room = open_room(settings, PN_COUNT(settings));
        compare_rays(room.scenario);
        close_room(room);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(scans_are_taken_at_the_new_pose_up_to_the_collision),
        cmocka_unit_test(orders_from_outside_without_a_map_give_a_controllers_run),
        cmocka_unit_test(a_robot_without_a_map_passes_to_its_next_goal),
        cmocka_unit_test(a_new_seed_and_trip_give_the_run_of_those_settings),
        cmocka_unit_test(a_bad_trip_or_period_leaves_the_run_as_it_was),
        cmocka_unit_test(a_controllers_check_fails_the_step_from_version_3),
        cmocka_unit_test(the_planners_robot_takes_no_orders),
        cmocka_unit_test(casting_by_surface_gives_the_readings_of_the_bvh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
