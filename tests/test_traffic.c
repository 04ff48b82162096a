// Things that move: several robots, walkers, and a goal that will not stand still.
#include "tests/support/trips.h"

enum {
    SEEDS = 20
};

static void assert_each_mode_has_its_own_leg(const trip *run)
{
    for (size_t i = 1; i < run->transitions.count; i++) {
        const pn_transition *row = &run->transitions.items[i];
        if (row->from != row->to && row->guided && row[-1].guided)
            assert_true(row->target_x != row[-1].target_x || row->target_y != row[-1].target_y ||
                        fabs(row->gain - row[-1].gain) > 1e-9);
    }
}

static void all_arrive_on_every_seed(const char *example)
{
    for (int seed = 1; seed <= SEEDS; seed++) {
        pn_scenario *scenario = scenario_file(format_text("scenes/examples/%s.yaml", example),
                                              WORDS(format_text("seed=%d", seed)));
        trip *runs = take_trip(scenario);
        for (size_t i = 0; i < scenario->robots.count; i++) {
            assert_string_equal(
                format_text("seed %d %s", seed, pn_outcome_name(runs[i].summary.outcome)),
                format_text("seed %d reached", seed));
            assert_true(runs[i].summary.min_clearance > 0);
            assert_each_mode_has_its_own_leg(&runs[i]);
        }
    }
}

static void eight_robots_swap_places(void **state)
{
    (void)state;
    all_arrive_on_every_seed("swap");
}

static void two_robots_share_a_door(void **state)
{
    (void)state;
    all_arrive_on_every_seed("doorway");
}

static void a_robot_crosses_a_lane_of_walkers(void **state)
{
    (void)state;
    all_arrive_on_every_seed("crossing");
}

static void a_robot_catches_a_moving_goal(void **state)
{
    (void)state;
    all_arrive_on_every_seed("intercept");
}

static void two_who_meet_head_on_both_keep_right(void **state)
{
    (void)state;
    trip *runs =
        take_trip(scenario_from("world: {bounds: [0, 0, 12, 8]}\nrobots:\n"
                                "- {name: a, start: [1, 4], goal: [11, 4]}\n"
                                "- {name: b, start: [11, 4], heading_deg: 180, goal: [1, 4]}"));
    size_t passing = 0;
    while (runs[0].samples.items[passing].x < 6)
        passing++;
    assert_true(runs[0].samples.items[passing].y < 3.8);
    for (int i = 0; i < 2; i++) {
        assert_int_equal(runs[i].summary.outcome, PN_REACHED);
        assert_true(runs[i].summary.time < 26);
    }
}

static void fast_robots_with_weak_brakes_allow_for_each_other(void **state)
{
    (void)state;
    trip *runs = take_trip(scenario_from(
        "world: {bounds: [0, 0, 40, 1.4]}\nrobot: {max_speed: 3, max_accel: 1}\nrobots:\n"
        "- {name: a, start: [1, 0.7], goal: [39, 0.7]}\n"
        "- {name: b, start: [39, 0.7], heading_deg: 180, goal: [1, 0.7]}"));
    for (int i = 0; i < 2; i++)
        assert_int_equal(runs[i].summary.outcome, PN_REACHED);
}

// A tail chase could never catch it.
static void a_faster_goal_is_cut_off(void **state)
{
    (void)state;
    pn_scenario *scenario =
        scenario_from("world: {bounds: [0, 0, 40, 8]}\n"
                      "robot: {start: [20, 1], goal: {path: [[1, 5], [39, 5]], speed: 1}}");
    trip *run = take_trip(scenario);
    const pn_state *last = &run->samples.items[run->samples.count - 1];
    assert_int_equal(run->summary.outcome, PN_REACHED);
    assert_true(last->time < 20);
    assert_near(hypot(1 + last->time - last->x, 5 - last->y), 0.05, 1e-4);
}

static void the_order_of_the_robots_changes_nothing(void **state)
{
    (void)state;
    const char *const robots[] = {
        "{name: a, start: [1, 3], goal: [7, 3]}",
        "{name: b, start: [7, 3], heading_deg: 180, goal: [1, 3], radius: 0.25}",
        "{name: c, start: [4, 0.5], goal: [4, 5.5], sonar: {rate: 7}}"};
    trip *runs[2];
    for (int turn = 0; turn < 2; turn++)
        runs[turn] = take_trip(scenario_from(
            "world: {bounds: [0, 0, 8, 6]}\nrobot: {sonar: {noise: 0.01}}\nrobots: [%s, %s, %s]",
            robots[turn], robots[turn + 1], robots[(turn + 2) % 3]));
    for (int i = 0; i < 3; i++) {
        const trip *first = &runs[0][(i + 1) % 3];
        const trip *second = &runs[1][i];
        assert_int_equal(first->samples.count, second->samples.count);
        for (size_t k = 0; k < first->samples.count; k++)
            assert_true(first->samples.items[k].x == second->samples.items[k].x &&
                        first->samples.items[k].y == second->samples.items[k].y);
        assert_true(first->summary.min_clearance == second->summary.min_clearance);
    }
}

static void two_blind_robots_touch_at_the_exact_instant(void **state)
{
    (void)state;
    trip *runs = take_trip(scenario_from(
        "world: {bounds: [0, 0, 100, 8]}\nrobot: {max_speed: 20, max_accel: 100}\nrobots:\n"
        "- {name: a, start: [1, 4], goal: [99, 4], legs: [to: [99, 4]]}\n"
        "- {name: b, start: [99, 4], heading_deg: 180, goal: [1, 4], legs: [to: [1, 4]]}"));
    for (int i = 0; i < 2; i++) {
        assert_int_equal(runs[i].summary.outcome, PN_COLLIDED);
        assert_true(runs[i].summary.collided_moving);
        assert_near(runs[i].summary.time, 0.2 + (48.8 - 2) / 20, 1e-8);
        assert_string_equal(runs[i].transitions.items[1].hit, i ? "robots.0" : "robots.1");
    }
}

// The third ends its legs within the ticks in which the other two pass each other.
static void the_least_gap_of_two_robots_does_not_depend_on_a_third(void **state)
{
    (void)state;
    trip *runs = take_trip(scenario_from(
        "world: {bounds: [0, 0, 40, 40]}\nrobot: {max_speed: 7, max_accel: 3}\nrobots:\n"
        "- {name: a, start: [5, 10], goal: [35, 10], legs: [to: [35, 10]]}\n"
        "- {name: b, start: [33, 10.9], heading_deg: 180, goal: [5, 10.9], legs: [to: [5, 10.9]]}\n"
        "- {name: c, start: [5, 30], goal: [35, 30], legs: [to: [18, 30], to: [18.4, 30],"
        " to: [18.8, 30], to: [19.2, 30], to: [19.6, 30], to: [35, 30]]}"));
    for (int i = 0; i < 2; i++)
        assert_near(runs[i].summary.min_clearance, 0.5 - 5e-6, 5e-6 + 1e-12);
}

// It passes right through the robot within one tick.
static void a_robot_that_is_run_into_was_not_moving(void **state)
{
    (void)state;
    trip *run = take_trip(scenario_from(
        "world: {bounds: [0, 0, 100, 8], movers: [{radius: 0.3, speed: 400, path: [[99, 4], [1, "
        "4]]}]}\n"
        "robot: {start: [50, 4], goal: {at: [50, 4], heading_deg: 90}}"));
    assert_int_equal(run->summary.outcome, PN_COLLIDED);
    assert_false(run->summary.collided_moving);
    assert_near(run->summary.time, 48.5 / 400, 1e-8);
}

static void a_door_that_was_blocked_is_tried_again(void **state)
{
    (void)state;
    trip *run = take_trip(scenario_from(
        "world: {bounds: [0, 0, 8, 4], obstacles: [wall: [4, 0, 4, 1.6], wall: [4, 2.4, 4, 4]],\n"
        "  movers: [{radius: 0.35, speed: 0.3, delay: 25, path: [[4, 2], [5, 2], [5, 3.5]]}]}\n"
        "robot: {start: [1, 2], goal: [7, 1]}"));
    assert_int_equal(run->summary.outcome, PN_REACHED);
    assert_true(run->summary.time > 25);
}

static void a_goal_that_is_walled_in_is_unreachable_amid_traffic_too(void **state)
{
    (void)state;
    trip *runs = take_trip(
        scenario_from("world: {bounds: [0, 0, 6, 3], obstacles: [wall: [4, 0, 4, 3]]}\nrobots:\n"
                      "- {name: a, start: [1, 1], goal: [5, 1]}\n"
                      "- {name: b, start: [1, 2], goal: [0.5, 2.5]}"));
    assert_int_equal(runs[0].summary.outcome, PN_UNREACHABLE);
    assert_int_equal(runs[1].summary.outcome, PN_REACHED);
}

// Each is as fast as the robot. One comes head on, and two cross where it would stop for that one.
static void every_strategy_gets_past_walkers_who_never_step_aside(void **state)
{
    (void)state;
    static const char *const strategies[] = {"astar", "tangent", "histogram"};
    static const char *const robots[] = {
        "sonar: true", "sonar: false, lidar: true",
        ("sonar: false, lidar: true, drive: car, min_turn_radius: 0.6, "
         "footprint: [[0.4, 0.15], [-0.1, 0.15], [-0.1, -0.15], [0.4, -0.15]]")};
    for (size_t i = 0; i < PN_COUNT(strategies) * PN_COUNT(robots); i++) {
        trip *run = take_trip(scenario_from(
            "world: {bounds: [0, 0, 16, 10], movers: [{speed: 1, path: [[13, 5], [0.5, 5]]},\n"
            "  {speed: 1, path: [[5, 0.5], [5, 9.5]]}, {speed: 1, delay: 4.5, path: [[10, 9.5], "
            "[10, 0.5]]}]}\n"
            "robot: {start: [1, 5], goal: [15, 5], max_speed: 1, max_accel: 2, max_turn_rate_deg: "
            "180, %s}\n"
            "planner: {strategy: %s}",
            robots[i / 3], strategies[i % 3]));
        assert_string_equal(format_text("%zu %s", i, pn_outcome_name(run->summary.outcome)),
                            format_text("%zu reached", i));
        assert_true(run->summary.time < 1.5 * 14);
        assert_true(count_cause(run, "obstacle_near") > 0);
    }
}

static void every_strategy_passes_another_robot(void **state)
{
    (void)state;
    static const char *const strategies[] = {"astar", "tangent", "histogram"};
    for (size_t i = 0; i < PN_COUNT(strategies); i++) {
        trip *runs = take_trip(
            scenario_from("world: {bounds: [0, 0, 10, 10]}\nplanner: {strategy: %s}\nrobots:\n"
                          "- {name: a, start: [1, 5], goal: [9, 5]}\n- {name: b, start: [9, 5], "
                          "heading_deg: 180, goal: [1, 5]}\n"
                          "- {name: c, start: [5, 1], heading_deg: 90, goal: [5, 9]}",
                          strategies[i]));
        for (int robot = 0; robot < 3; robot++) {
            assert_int_equal(runs[robot].summary.outcome, PN_REACHED);
            assert_true(runs[robot].summary.time < 1.7 * 16);
        }
    }
}

static void a_mover_that_is_never_sensed_changes_nothing(void **state)
{
    (void)state;
#define CLOSET(movers)                                                                         \
    "world: {bounds: [0, 0, 20, 4], obstacles: [wall: [17, 3, 20, 3], wall: [17, 3, 17, 4]], " \
    "movers: [" movers "]}\nrobot: {start: [1, 1], goal: [15, 1]}"
    double alone = take_trip(scenario_from(CLOSET("")))->summary.time;
    assert_near(
        take_trip(scenario_from(CLOSET("{radius: 0.1, speed: 10, path: [[18, 3.5], [19, 3.5]]}")))
            ->summary.time,
        alone, 0.05);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(eight_robots_swap_places),
        scratch_test(two_robots_share_a_door),
        scratch_test(a_robot_crosses_a_lane_of_walkers),
        scratch_test(a_robot_catches_a_moving_goal),
        scratch_test(two_who_meet_head_on_both_keep_right),
        scratch_test(fast_robots_with_weak_brakes_allow_for_each_other),
        scratch_test(every_strategy_gets_past_walkers_who_never_step_aside),
        scratch_test(every_strategy_passes_another_robot),
        scratch_test(a_mover_that_is_never_sensed_changes_nothing),
        scratch_test(a_faster_goal_is_cut_off),
        scratch_test(the_order_of_the_robots_changes_nothing),
        scratch_test(the_least_gap_of_two_robots_does_not_depend_on_a_third),
        scratch_test(two_blind_robots_touch_at_the_exact_instant),
        scratch_test(a_robot_that_is_run_into_was_not_moving),
        scratch_test(a_door_that_was_blocked_is_tried_again),
        scratch_test(a_goal_that_is_walled_in_is_unreachable_amid_traffic_too),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
