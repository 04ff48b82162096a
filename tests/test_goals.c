// Goals with a heading, and lists of goals that repeat.
#include "tests/support/records.h"
#include "tests/support/scenes.h"
#include "tests/support/trips.h"

static const char ROOM[] = "world: {bounds: [0, 0, 10, 8]}\nrobot: {start: [1, 4], goal: [9, 4]}\n";

static const pn_transition *last_switch(const trip *run)
{
    return &run->transitions.items[run->transitions.count - 1];
}

static void the_robot_ends_with_the_goals_heading(void **state)
{
    (void)state;
    const char *const strategies[] = {"astar", "tangent", "histogram"};
    uint64_t seed = 1;
    for (int i = 0; i < 30; i++) {
        int heading = draw_int(&seed, -400, 400);
        const trip *run = take_trip(
            scenario_from("world: {bounds: [0, 0, 10, 8], obstacles: [circle: [5, 4, 0.5]]}\n"
                          "robot: {start: [1, 4], goal: {at: [9, %d], heading_deg: %d}, "
                          "heading_tolerance_deg: 0.01}\nplanner: {strategy: %s}",
                          draw_int(&seed, 1, 7), heading, strategies[i % 3]));
        assert_int_equal(run->summary.outcome, PN_REACHED);
        assert_near(pn_wrap(last_switch(run)->heading - pn_radians(heading)), 0, pn_radians(0.01));
        assert_int_equal(count_cause(run, "turn_to_heading"), 1);
    }
}

static void a_heading_within_the_tolerance_needs_no_turn(void **state)
{
    (void)state;
    const trip *near = take_trip(scenario_of(ROOM, "robot.goal={at: [9, 4], heading_deg: 4.9}"));
    assert_int_equal(near->summary.outcome, PN_REACHED);
    assert_int_equal(count_cause(near, "turn_to_heading"), 0);
    const trip *far = take_trip(scenario_of(ROOM, "robot.goal={at: [9, 4], heading_deg: 5.1}"));
    assert_int_equal(count_cause(far, "turn_to_heading"), 1);
}

static double first_desired_heading(int goal_heading)
{
    const trip *run = take_trip(scenario_from(
        "world: {bounds: [0, 0, 10, 8]}\n"
        "robot: {start: [1, 4], heading_deg: 60, goal: {at: [2.5, 4], heading_deg: %d}}",
        goal_heading));
    return run->transitions.items[0].desired_heading;
}

// With a lead of 60 degrees, N = 2 arrives at -60 degrees, and a high gain at nearly 0.
static void the_gain_is_chosen_for_the_heading(void **state)
{
    (void)state;
    assert_true(first_desired_heading(-90) < first_desired_heading(90));
}

static void a_robot_at_its_goal_only_turns(void **state)
{
    (void)state;
    const trip *run = take_trip(scenario_of(ROOM, "robot.goal={at: [1, 4], heading_deg: -90}"));
    assert_int_equal(run->summary.transitions, 2);
    assert_near(run->summary.path_length, 0, 0);
    assert_near(last_switch(run)->heading, -PN_PI / 2, 1e-8);
}

static void each_lap_visits_every_goal(void **state)
{
    (void)state;
    const trip *run =
        take_trip(scenario_of(ROOM, "robot={start: [1, 4], laps: 3, goals: [[3, 4], [2, 6]]}"));
    assert_int_equal(run->summary.goals_reached, 6);
    for (size_t i = 0; i < run->transitions.count; i++) {
        const pn_transition *row = &run->transitions.items[i];
        if (row->to == PN_STOPPED)
            assert_near(row->y, row->goal % 2 ? 6 : 4, 0.05);
    }
}

static void a_stored_run_must_have_the_heading(void **state)
{
    (void)state;
    write_text("room.yaml", ROOM);
    assert_status(run_pronav("run", "room.yaml", "-o", "out"), 0);
    write_text("out/scenario.yaml", "world: {bounds: [0, 0, 10, 8]}\n"
                                    "robot: {start: [1, 4], goal: {at: [9, 4], heading_deg: 6}}\n");
    ending result = run_pronav("verify", "out");
    assert_status(result, 1);
    assert_contains(result.out, "does not have its goal's heading");
}

static void mistakes_are_explained(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {"robot.goal=[9, 4, 1.57]", "is written {at: [9, 4], heading_deg: 90}"},
        {"robot.goal=[9, 4, -45]", "is written {at: [9, 4], heading_deg: -45}"},
        {"robot.goal={path: [[2, 2], [3, 3]], speed: 1, heading_deg: 0}", "cannot have a heading"},
        {"robot.laps=2", "only a list under 'goals' can be repeated"},
        {"robot={start: [1, 4], laps: 5001, goals: [[3, 4], [2, 6]]}", "it makes 10002 goals"},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++)
        assert_contains(refusal_of(ROOM, cases[i][0]), cases[i][1]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_robot_ends_with_the_goals_heading),
        scratch_test(a_heading_within_the_tolerance_needs_no_turn),
        scratch_test(the_gain_is_chosen_for_the_heading),
        scratch_test(a_robot_at_its_goal_only_turns),
        scratch_test(each_lap_visits_every_goal),
        scratch_test(a_stored_run_must_have_the_heading),
        scratch_test(mistakes_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
