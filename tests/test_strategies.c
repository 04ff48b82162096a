// The paper's two ways round an obstacle, beside A*.
#include "tests/support/trips.h"

static const char *const SIMPLE[] = {"tangent", "histogram"};

static trip *go(const char *path, const char *strategy)
{
    return take_trip(scenario_file(path, WORDS(format_text("planner.strategy=%s", strategy))));
}

static void both_get_round_plain_obstacles(void **state)
{
    (void)state;
    const char *const scenes[] = {"scenes/examples/simulation-2.yaml",
                                  "scenes/examples/pillars.yaml", "tests/hard/dead-ahead.yaml",
                                  "tests/hard/goal-behind.yaml"};
    for (size_t i = 0; i < PN_COUNT(scenes) * PN_COUNT(SIMPLE); i++) {
        trip *simple = go(scenes[i / 2], SIMPLE[i % 2]);
        assert_int_equal(simple->summary.outcome, PN_REACHED);
        assert_true(simple->summary.path_length <
                    1.3 * go(scenes[i / 2], "astar")->summary.path_length);
    }
}

static void tangent_aims_beside_an_obstacle_that_it_cannot_yet_sense(void **state)
{
    (void)state;
    trip *run = take_trip(
        scenario_from("world: {bounds: [0, 0, 30, 10], obstacles: [circle: [20, 5.1, 1]]}\n"
                      "robot: {start: [1, 5], goal: [29, 5]}\nplanner: {strategy: tangent}"));
    const pn_transition *first = &run->transitions.items[0];
    pn_vec target = {first->target_x, first->target_y};
    pn_vec spoke = pn_sub(target, (pn_vec){20, 5.1});
    assert_int_equal(first->to, PN_MOVE_TO_INTERGOAL);
    assert_true(spoke.y < 0);
    assert_near(pn_length(spoke), 1 + 0.2 + 0.15, 1e-9);
    assert_near(pn_dot(spoke, pn_sub(target, (pn_vec){1, 5})), 0, 1e-9);
}

static void a_trapped_robot_says_so_and_never_claims_that_there_is_no_route(void **state)
{
    (void)state;
    for (size_t i = 0; i < PN_COUNT(SIMPLE); i++) {
        trip *run = go("tests/hard/walled-in-goal.yaml", SIMPLE[i]);
        assert_int_equal(run->summary.outcome, PN_TIMEOUT);
        assert_int_equal(count_cause(run, "trapped"), 1);
    }
}

static void neither_collides_in_clutter(void **state)
{
    (void)state;
    uint64_t seed = 1;
    int arrivals[2] = {0};
    for (int i = 0; i < 40; i++) {
        pn_scenario *room = cluttered_room(&seed, 2 + i / 3, i % 4 < 2 ? "" : "max_speed: 1.5");
        room->robots.items[0].planner.strategy = i % 2 ? PN_HISTOGRAM : PN_TANGENT;
        room->time_limit = 120;
        trip *run = take_trip(room);
        assert_true(run->summary.outcome == PN_REACHED || run->summary.outcome == PN_TIMEOUT);
        arrivals[i % 2] += run->summary.outcome == PN_REACHED;
    }
    assert_true(arrivals[0] >= 15 && arrivals[1] >= 15);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(both_get_round_plain_obstacles),
        scratch_test(tangent_aims_beside_an_obstacle_that_it_cannot_yet_sense),
        scratch_test(a_trapped_robot_says_so_and_never_claims_that_there_is_no_route),
        scratch_test(neither_collides_in_clutter),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
