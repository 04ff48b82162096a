// For each mode, a scenario that fails without its process. The linker's --wrap puts the functions
// below between the planner and the processes.
#include "tests/support/trips.h"

#include "planner/path_smoothing.h"
#include "planner/processes.h"

static pn_mode removed = PN_STOPPED;

// NOLINTBEGIN(bugprone-reserved-identifier): the linker sets these names
typedef pn_choice chooser(const pn_situation *in);
typedef pn_choice avoidance(const pn_situation *in, const pn_obstacle_ahead *obstacle);
typedef bool smoothing(const pn_situation *in, pn_vec target, double value, pn_manoeuvre *result);
chooser __real_pn_move_to_goal, __wrap_pn_move_to_goal;
chooser __real_pn_move_to_intergoal, __wrap_pn_move_to_intergoal;
avoidance __real_pn_obstacle_avoidance, __wrap_pn_obstacle_avoidance;
smoothing __real_pn_smooth_by_blend, __wrap_pn_smooth_by_blend;
smoothing __real_pn_smooth_by_turn, __wrap_pn_smooth_by_turn;

static const pn_choice NO_LEG = {.answer = PN_FAILED};

pn_choice __wrap_pn_move_to_goal(const pn_situation *in)
{
    return removed == PN_MOVE_TO_GOAL ? NO_LEG : __real_pn_move_to_goal(in);
}

pn_choice __wrap_pn_move_to_intergoal(const pn_situation *in)
{
    return removed == PN_MOVE_TO_INTERGOAL ? NO_LEG : __real_pn_move_to_intergoal(in);
}

pn_choice __wrap_pn_obstacle_avoidance(const pn_situation *in, const pn_obstacle_ahead *obstacle)
{
    return removed == PN_OBSTACLE_AVOIDANCE ? NO_LEG : __real_pn_obstacle_avoidance(in, obstacle);
}

bool __wrap_pn_smooth_by_blend(const pn_situation *in, pn_vec target, double value,
                               pn_manoeuvre *result)
{
    return removed != PN_PATH_SMOOTHING && __real_pn_smooth_by_blend(in, target, value, result);
}

bool __wrap_pn_smooth_by_turn(const pn_situation *in, pn_vec target, double value,
                              pn_manoeuvre *result)
{
    return removed != PN_PATH_SMOOTHING && __real_pn_smooth_by_turn(in, target, value, result);
}
// NOLINTEND(bugprone-reserved-identifier)

static void assert_needs(pn_mode mode, const pn_scenario *scenario)
{
    removed = PN_STOPPED;
    const pn_summary *with = &take_trip(scenario)->summary;
    assert_int_equal(with->outcome, PN_REACHED);
    assert_true(with->mode_time[mode] > 0);
    removed = mode;
    assert_int_not_equal(take_trip(scenario)->summary.outcome, PN_REACHED);
}

static void only_move_to_goal_ends_at_the_goal(void **state)
{
    (void)state;
    assert_needs(PN_MOVE_TO_GOAL, scenario_file("tests/hard/dead-ahead.yaml", NULL));
}

static void only_move_to_intergoal_leads_out_of_a_trap(void **state)
{
    (void)state;
    assert_needs(PN_MOVE_TO_INTERGOAL, scenario_file("tests/hard/u-trap.yaml", NULL));
}

// `astar` would not do here: its costmap predicts the walker too.
static void only_obstacle_avoidance_steps_aside_for_a_walker(void **state)
{
    (void)state;
    const double speeds[] = {0.4, 0.65, 0.9};
    for (size_t i = 0; i < PN_COUNT(speeds); i++)
        assert_needs(PN_OBSTACLE_AVOIDANCE,
                     scenario_from("world: {bounds: [0, 0, 16, 8], movers: [{radius: 0.3, "
                                   "speed: %g, path: [[15, 4], [0.5, 4]], repeat: once}]}\n"
                                   "robot: {start: [2, 4], goal: [14, 4]}\n"
                                   "planner: {strategy: tangent}",
                                   speeds[i]));
}

static void only_path_smoothing_turns_to_a_goal_behind(void **state)
{
    (void)state;
    assert_needs(
        PN_PATH_SMOOTHING,
        scenario_from(
            "world: {bounds: [0, 0, 8, 0.7]}\nrobot: {start: [6, 0.35], goal: [1, 0.35]}"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(only_move_to_goal_ends_at_the_goal),
        scratch_test(only_move_to_intergoal_leads_out_of_a_trap),
        scratch_test(only_obstacle_avoidance_steps_aside_for_a_walker),
        scratch_test(only_path_smoothing_turns_to_a_goal_behind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
