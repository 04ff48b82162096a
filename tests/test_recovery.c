// The progress checker, the order of the recovery steps, and trips that depend on them.
#include "tests/support/situations.h"

#include "planner/recovery/progress_checker.h"
#include "planner/recovery/recovery.h"
#include "planner/strategies/strategy.h"

// The world's diagonal is 50 m, and the robot's radius 0.2 m.
static pn_situation *field(void)
{
    return situation_at_start(
        scenario_from("world: {bounds: [0, 0, 40, 30]}\nrobot: {start: [10, 10], goal: [30, 10]}"),
        0);
}

static pn_progress progress_at(pn_progress_checker *checker, pn_situation *in, double x)
{
    in->now.motion.pose.at.x = x;
    return pn_progress_check(checker, in);
}

static void progress_is_graded_by_the_spot_and_the_goal(void **state)
{
    (void)state;
    pn_situation *in = field();
    pn_progress_checker checker = pn_progress_start(in->now.motion.pose);
    assert_int_equal(progress_at(&checker, in, 10), PN_STOOD);
    assert_int_equal(progress_at(&checker, in, 10.2), PN_SHIFTED);
    assert_int_equal(progress_at(&checker, in, 10.2), PN_STOOD);
    assert_int_equal(progress_at(&checker, in, 11), PN_ADVANCED);
    assert_int_equal(progress_at(&checker, in, 8), PN_LEFT_SPOT);
    assert_int_equal(progress_at(&checker, in, 11.1), PN_LEFT_SPOT);
    assert_int_equal(progress_at(&checker, in, 12), PN_ADVANCED);

    // New ground counts, even if it lies away from the goal.
    for (int y = 2; y < 30; y++)
        pn_map_mark_free((pn_map *)&in->perception->map, (pn_span){y, 2, 700});
    assert_int_equal(progress_at(&checker, in, 5), PN_ADVANCED);
    assert_int_equal(progress_at(&checker, in, 4), PN_LEFT_SPOT);
}

static void circling_is_counted_in_distance_and_not_in_time(void **state)
{
    (void)state;
    pn_situation *in = field();
    pn_progress_checker checker = pn_progress_start(in->now.motion.pose);
    assert_false(pn_progress_is_circling(&checker, in));
    in->now.time = 1e6;
    in->now.motion.odometer = 149;
    in->aim = pn_here(in);
    assert_false(pn_progress_is_circling(&checker, in));
    in->now.motion.odometer = 151;
    assert_true(pn_progress_is_circling(&checker, in));
    in->now.motion.pose.at.x += 0.3;
    assert_false(pn_progress_is_circling(&checker, in));
}

// Answers the logic as a robot would that finds legs, and gets nowhere on them. It writes a letter
// for each leg and each recovery step.
static void the_recovery_steps_come_in_order_and_end(void **state)
{
    (void)state;
    static const char letters[PN_LOGIC_STEPS] = {
        [PN_LOOK_AROUND] = 'L', [PN_BLOCK_PATH] = 'Z', [PN_BACKTRACK] = 'B', [PN_CLEAR_MAP] = 'C'};
    const char *steps = "";
    bool has_path = true;
    pn_logic logic = {0};
    while (logic.cause != PN_NO_ROUTE) {
        pn_fact fact = {true, .answer = logic.step == PN_BACKTRACK ? PN_FAILED : PN_DONE};
        if (logic.step == PN_REVIEW)
            fact.event = logic.mode == PN_STOPPED ? PN_STARTED : PN_LEG_ARRIVED;
        else if (logic.step == PN_CHECK_PROGRESS)
            fact.progress = PN_STOOD;
        else if (logic.step == PN_PERCEIVE || logic.step == PN_READ_MAP)
            fact.proposition = has_path ? PN_INTERGOAL : PN_HALT;
        has_path &= logic.step != PN_BLOCK_PATH;
        bool is_leg = logic.step == PN_SWITCH && logic.mode == PN_MOVE_TO_INTERGOAL;
        steps = format_text("%s%.1s", steps, is_leg ? "i" : &letters[logic.step]);
        logic = pn_logic_next(logic, fact);
    }
    assert_string_equal(steps, "iiiiLiiiiZBCBCBCB");
}

static void each_robot_of_the_recovery_cases_arrives(void **state)
{
    (void)state;
    const char *const names[] = {"four-doors", "histogram-noise", "sparse-sonar",
                                 "trapped-after-yield", "trapped-while-turning"};
    for (size_t i = 0; i < PN_COUNT(names); i++) {
        pn_scenario *scenario =
            scenario_file(format_text("tests/recovery/%s.yaml", names[i]), NULL);
        trip *runs = take_trip(scenario);
        for (size_t robot = 0; robot < scenario->robots.count; robot++)
            assert_string_equal(
                format_text("%s %s", names[i], pn_outcome_name(runs[robot].summary.outcome)),
                format_text("%s reached", names[i]));
    }
}

static void no_ring_with_gaps_drives_into_a_reflecting_wall(void **state)
{
    (void)state;
    uint64_t seed = 3;
    int arrivals = 0;
    for (int i = 0; i < 24; i++) {
        const char *sonar = format_text("sonar: {count: %d, beam_deg: 15, max_incidence_deg: %d}",
                                        6 + 2 * (i % 4), 10 + 10 * (i % 3));
        pn_scenario *room = cluttered_room(&seed, 10, sonar);
        room->time_limit = 300;
        pn_outcome outcome = take_trip(room)->summary.outcome;
        assert_int_not_equal(outcome, PN_COLLIDED);
        arrivals += outcome == PN_REACHED;
    }
    assert_true(arrivals >= 18);
}

// The proof that the logic ends assumes that each success of this step uses up some of the map.
static void blocking_the_path_adds_a_zone_even_if_there_is_no_path(void **state)
{
    (void)state;
    const pn_situation *in = situation_at_start(
        scenario_from("world: {bounds: [0, 0, 6, 4], obstacles: [wall: [3, 0, 3, 4]]}\n"
                      "robot: {start: [1, 2], goal: [5, 2]}\nplanner: {known_map: true}"),
        0);
    assert_false(pn_update_path(in));
    assert_int_equal(pn_block_path(in), PN_DONE);
    assert_int_equal(in->strategy->costmap.blocked_zones.count, 1);
    pn_disc zone = in->strategy->costmap.blocked_zones.items[0];
    assert_near(zone.centre.y, 2, 1e-12);
    assert_true(zone.centre.x - zone.radius > 1 && zone.centre.x < 1.2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(progress_is_graded_by_the_spot_and_the_goal),
        scratch_test(circling_is_counted_in_distance_and_not_in_time),
        scratch_test(the_recovery_steps_come_in_order_and_end),
        scratch_test(blocking_the_path_adds_a_zone_even_if_there_is_no_path),
        scratch_test(each_robot_of_the_recovery_cases_arrives),
        scratch_test(no_ring_with_gaps_drives_into_a_reflecting_wall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
