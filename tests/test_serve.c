// The serving robot's round as a scenario: its goals, and the stops of a run.
#include "scenes/scenario/scenario.h"
#include "tests/support/program.h"
#include "tests/support/records.h"
#include "tests/support/scenes.h"

#include <stdlib.h>
#include <string.h>

static const char RESTAURANT[] = PRONAV_SOURCE_DIR "/scenes/examples/restaurant.yaml";

#define CAFE "#######\n#S.C..#\n#####.#\n#2..1.#\n#.....#\n#######\n"

// The start and the goals in words, or else the error. Cells are 2 m wide.
static const char *errand_of(const char *floor_plan, const char *setting)
{
    write_text("plan.txt", floor_plan);
    pn_error error;
    pn_scenario *scenario =
        pn_scenario_parse("world: {map: plan.txt, resolution: 2}\nrobot: {errand: serve}\n",
                          "cafe.yaml", &setting, setting ? 1 : 0, &error);
    if (!scenario)
        return format_text("%s", error.message);
    keep_scenario(scenario, &error);
    const pn_robot_spec *robot = &scenario->robots.items[0];
    const char *story = format_text("%g,%g", robot->start.at.x, robot->start.at.y);
    for (size_t i = 0; i < robot->goals.count; i++) {
        const pn_goal *goal = &robot->goals.items[i];
        pn_vec at = goal->path.points.items[0];
        story = format_text("%s; %s %g,%g%s", story, goal->label, at.x, at.y,
                            goal->turns_round ? " turn" : "");
    }
    return story;
}

static void each_stop_is_a_goal_at_the_centre_of_its_cell(void **state)
{
    (void)state;
    assert_string_equal(errand_of(CAFE, NULL),
                        "3,9; desk 7,9; table 1 11,5 turn; desk 7,9; kitchen 3,9; "
                        "desk 7,9; table 2 5,5 turn; desk 7,9; kitchen 3,9");
}

static void a_robot_that_starts_elsewhere_goes_to_the_kitchen_first(void **state)
{
    (void)state;
    assert_string_equal(errand_of("S...1\n", NULL), "1,1; table 1 7,1 turn; kitchen 1,1");
    assert_string_equal(errand_of("S...1\n", "robot.start=[4, 1]"),
                        "4,1; kitchen 1,1; table 1 7,1 turn; kitchen 1,1");
}

static void what_stands_in_the_way_of_the_round_is_named(void **state)
{
    (void)state;
    const char *const cases[][3] = {
        {"C..1\n", NULL, "cafe.yaml:2: robot.errand: there is no kitchen"},
        {"S..C\n", NULL, "has no tables"},
        {"S.1.S\n", NULL, "a kitchen (S) at 0,0 and another at 4,0"},
        {"1.S#C\n", NULL, "the cutlery desk (C) cannot be reached"},
        {"1.S#2\n", NULL, "cafe.yaml: the errand of 'robot': table 2 cannot be reached"},
        {"S.2#1.3.4\n", NULL, "table 1, table 3 and table 4 cannot be reached"},
        {CAFE, "world.resolution=0.4", "world.resolution must be more than its diameter"},
        {CAFE, "world.obstacles=[{circle: [11, 5, 0.5]}]", "the stop 'table 1' in cell 5,3"},
        {CAFE, "robot.goal=[3, 9]", "give either 'errand' or 'goal'"},
        {CAFE, "robot.start=[1, 1]", "inside an obstacle"},
        {CAFE, "robot.errand=cook", "serve"},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++)
        assert_contains(errand_of(cases[i][0], cases[i][1]), cases[i][2]);
}

// The stops of the example's run, each by its label and its cell, and whether it turned round
// there.
static const char *stops_of_run(const char *setting)
{
    const double cell = 0.8;
    assert_status(run_pronav("run", RESTAURANT, "--set", setting, "-o", "out"), 0);
    csv log = read_csv("out/transitions.csv");
    const char *story = "";
    for (size_t row = 0; row < log.rows; row++) {
        if (strcmp(csv_text(log, row, "cause"), "turn_round") == 0) {
            double turn =
                csv_number(log, row + 1, "heading_deg") - csv_number(log, row, "heading_deg");
            assert_near(fabs(turn), 180, 0.01);
            story = format_text("%sturn; ", story);
        }
        if (strcmp(csv_text(log, row, "to"), "stopped") != 0)
            continue;
        pn_vec at = {csv_number(log, row, "x") / cell, csv_number(log, row, "y") / cell};
        pn_vec centre = {floor(at.x) + 0.5, floor(at.y) + 0.5};
        assert_near(pn_distance(at, centre) * cell, 0, 0.05);
        story =
            format_text("%s%s %d,%d; ", story, csv_text(log, row, "goal"), (int)at.x, (int)at.y);
    }
    return story;
}

// Rows count from the bottom here.
static void the_restaurants_stops_are_in_the_log(void **state)
{
    (void)state;
    const char *round = "desk 2,6; table 1 11,7; turn; desk 2,6; kitchen 1,8; "
                        "desk 2,6; table 2 12,5; turn; desk 2,6; kitchen 1,8; "
                        "desk 2,6; table 3 3,3; turn; desk 2,6; kitchen 1,8; ";
    assert_string_equal(stops_of_run("planner.known_map=true"), round);
    assert_string_equal(stops_of_run("planner.known_map=false"), round);
    assert_contains(read_xml_text("out/plot.svg"), "table 3");
}

static void stops_may_share_a_cell(void **state)
{
    (void)state;
    write_text("plan.txt", "SC1\n");
    const char *setting =
        format_text("world.map=%s", (char *)keep(realpath("plan.txt", NULL), free));
    assert_string_equal(stops_of_run(setting),
                        "desk 1,0; table 1 1,0; turn; desk 1,0; kitchen 0,0; ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(each_stop_is_a_goal_at_the_centre_of_its_cell),
        scratch_test(a_robot_that_starts_elsewhere_goes_to_the_kitchen_first),
        scratch_test(what_stands_in_the_way_of_the_round_is_named),
        scratch_test(the_restaurants_stops_are_in_the_log),
        scratch_test(stops_may_share_a_cell),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
