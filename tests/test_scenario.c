// The scenario reader: defaults, encodings and bad input.
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// Five lines; what is indented after it belongs to the robot.
#define ROOM                                                              \
    "world:\n  bounds: [0, 0, 10, 8]\n  obstacles: [circle: [5, 4, 1]]\n" \
    "robot:\n  start: [1, 4]\n"
#define TRIP ROOM "  goal: [9, 4]\n"
#define ROBOT "robot: {start: [1, 4], goal: [9, 4]}\n"
#define WORLD ROBOT "world:\n  bounds: [0, 0, 10, 8]\n"
#define FLEET "world: {bounds: [0, 0, 10, 8]}\nrobot: {goal: [9, 4], sonar: {range: 3}}\nrobots:\n"

static void check_refusals(const char *const cases[][2], size_t count)
{
    for (size_t i = 0; i < count; i++)
        assert_contains(refusal_of(cases[i][0], NULL), cases[i][1]);
}

static void the_defaults_are_those_of_the_interface(void **state)
{
    (void)state;
    const char *stated = TRIP "  heading_deg: 0\n  goal_tolerance: 0.05\n  radius: 0.2\n"
                              "  max_speed: 0.5\n  max_accel: 1.0\n  max_turn_rate_deg: 90\n"
                              "  sonar: {count: 18, beam_deg: 20, range: 5, rate: 20}\n"
                              "planner: {known_map: false}\ntime_limit: 600\nseed: 1\nversion: 1\n";
    const pn_scenario *scenario = scenario_of(TRIP, NULL);
    assert_string_equal(describe_scenario(scenario), describe_scenario(scenario_of(stated, NULL)));
    const pn_robot_spec *robot = scenario->robots.items;
    assert_near(robot->body.max_turn_rate, PN_PI / 2, 1e-15);
    assert_near(robot->sonar.mounts.items[9].heading, PN_PI, 1e-15);
    assert_int_equal(robot->lidar.beams, 0);
    assert_string_equal(robot->name, "robot");
    assert_string_equal(scenario->name, "s");
}

static void robots_inherit_missing_keys_from_robot(void **state)
{
    (void)state;
    const char *text = FLEET "- {name: a, start: [1, 1], sonar: {rate: 5}, planner: {N: 3}}\n"
                             "- {name: b, start: [1, 2], goal: ~, goals: [[2, 2], [3, 3]]}\n"
                             "planner: {known_map: yes}\n";
    const pn_robot_spec *robots = scenario_of(text, "robots.b.radius=0.3")->robots.items;
    assert_true(robots[0].sonar.rate == 5 && robots[0].sonar.range == 3);
    assert_true(robots[1].sonar.rate == 20 && robots[1].sonar.range == 3);
    assert_true(robots[0].planner.gain == 3 && robots[0].planner.known_map);
    assert_true(robots[0].body.radius == 0.2 && robots[1].body.radius == 0.3);
    assert_true(robots[0].goals.count == 1 && robots[1].goals.count == 2);
}

static void a_setting_overrides_any_key(void **state)
{
    (void)state;
    assert_near(scenario_of(TRIP, "robot.sonar.range=3")->robots.items->sonar.range, 3, 0);
    assert_near(scenario_of(TRIP, "robot.start.1=2e0")->robots.items->start.at.y, 2, 0);
    assert_int_equal(scenario_of(TRIP, "robot.lidar={beams: 9}")->robots.items->lidar.beams, 9);
    assert_int_equal(scenario_of(TRIP, "world.obstacles=")->world.obstacles.count, 0);
    const char *const cases[][2] = {
        {"robot.sonar.rang=3", "s.yaml: setting 'robot.sonar.rang=3': robot.sonar.rang: unknown "
                               "key; did you mean 'range'?"},
        {"robot.radius", "it must read KEY=VALUE"},
        {"robot..radius=1", "the key must be a dotted path"},
        {"robot.radius=0,3", "'0,3' has a decimal comma"},
        {"robot.start.2=1", "'2' is no name, and no place counted from 0, in a list of 2"},
        {"robot.goal=[1, 2", "not valid YAML"},
        {"robot.goal=[5, 4]", "setting 'robot.goal=[5, 4]': robot.goal: it is inside an obstacle"},
    };
    for (size_t i = 0; i < PN_COUNT(cases); i++)
        assert_contains(refusal_of(TRIP, cases[i][0]), cases[i][1]);
}

static void a_setting_with_no_value_takes_a_key_away(void **state)
{
    (void)state;
    const char *text = "world: {bounds: [0, 0, 9, 9], obstacles: [circle: [5, 5, 1], box: [7, 7, "
                       "8, 8]]}\nrobot: {start: [1, 1], goal: [2, 1], radius: 0.3, lidar: {}}\n";
    assert_near(scenario_of(text, "robot.radius=")->robots.items->body.radius, 0.2, 0);
    assert_int_equal(scenario_of(text, "robot.lidar=")->robots.items->lidar.beams, 0);
    assert_int_equal(scenario_of(text, "world.obstacles.0=")->world.obstacles.items->kind, PN_BOX);
    const char *const absent[] = {"time_limit=", "robot.lidar.range=", "robot.wings.span=",
                                  "world.obstacles.7=", "robot.radius.x="};
    for (size_t i = 0; i < PN_COUNT(absent); i++)
        assert_string_equal(describe_scenario(scenario_of(text, absent[i])),
                            describe_scenario(scenario_of(text, NULL)));

    text = "world: {bounds: [0, 0, 9, 9]}\nrobot: {radius: 0.3, goal: [5, 5]}\nrobots: [{name: a, "
           "start: [1, 1]}, {name: b, start: [3, 1]}]\n";
    const pn_robot_spec *robots = scenario_of(text, "robots.b.radius=")->robots.items;
    assert_true(robots[0].body.radius == 0.3 && robots[1].body.radius == 0.2);
}

static void write_as(const char *encoding, const char *text)
{
    char bytes[1024];
    char *from = format_text("%s", text);
    char *to = bytes;
    size_t left = strlen(text);
    size_t room = sizeof bytes;
    iconv_t converter = iconv_open(encoding, "UTF-8");
    assert_int_equal(iconv(converter, &from, &left, &to, &room), 0);
    iconv_close(converter);
    write_bytes("s.yaml", bytes, (size_t)(to - bytes));
}

static void a_file_reads_the_same_however_it_was_saved(void **state)
{
    (void)state;
    use_decimal_comma();
    const char *const forms[][2] = {
        {"UTF-8", "\uFEFF" TRIP},
        {"UTF-16LE", "\uFEFF# é\r\n" TRIP},
        {"UTF-16BE", "\uFEFF" TRIP},
        {"UTF-16LE", TRIP},
        {"UTF-32BE", "\uFEFF" TRIP},
        {"CP1252", "# 90° … café\n" TRIP},
        {"UTF-8", "%YAML 1.1\n---\n" TRIP "...\n"},
        {"UTF-8", ROOM "\t\n\t# far\r\n\r  goal:\t[9, 4]\t# there\n\x1A"},
        {"UTF-8",
         ROOM "  goal: ['9', \"4.0\"]\n  radius: 2E-1\n  max_speed: +.5\n  legs:\nseed: 1e0"},
        {"UTF-8", ROOM "  <<: [{goal: &far [9, 4]}, {goal: [1, 1], start: *far}]"},
        {"UTF-8", "{\n\t\"world\":{\"bounds\":[0,0,10,8],\"obstacles\":[{\"circle\":[5,4,1]}]},\n"
                  "\t\"robot\": {\"start\": [1, 4], \"goal\": [9, 4], \"lidar\": null}\n}"},
    };
    const char *clean = describe_scenario(scenario_of(TRIP, NULL));
    for (size_t i = 0; i < PN_COUNT(forms); i++) {
        write_as(forms[i][0], forms[i][1]);
        assert_string_equal(describe_scenario(scenario_at("s.yaml")), clean);
    }
    write_as("CP1252", TRIP "  name: café\n");
    assert_refused(run_pronav("run", "s.yaml"), "s.yaml:7: this holds a character that cannot");
}

static void ambiguous_input_is_reported(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {TRIP "  radius: 0,3", "s.yaml:7: robot.radius: '0,3' has a decimal comma"},
        {TRIP "  sonar: {range: 3,5}", "s.yaml:7: robot.sonar: a decimal comma splits a number"},
        {ROOM "  goal: [8,5, 4]", "s.yaml:6: robot.goal: must be [x, y], but has 3 values (is a"},
        {TRIP "  start: [2, 2]", "s.yaml:7: duplicate key 'start', which is also on line 5"},
        {ROOM "\tgoal: [9, 4]", "s.yaml:6: a tab is used as indentation"},
        {TRIP "  radius: 1\n\tname: a", "s.yaml:8: a tab is used as indentation"},
        {ROOM "\u00A0\u00A0goal: [9, 4]", "s.yaml:6: a no-break space is used for a space"},
        {ROOM "  goal:\u00A0[9, 4]", "s.yaml:6: a no-break space is used for a space"},
        {"```yaml\n" TRIP "```", "s.yaml:1: the ``` of a Markdown block"},
        {"{\n  // x\n  \"seed\": 1}", "s.yaml:2: a comment starts with #"},
        {TRIP "---\nseed: 2", "s.yaml:8: a second YAML document"},
        {ROOM "  goal: [9, 4\nseed: 2", "s.yaml:7: this is not valid YAML"},
        {ROOM "  goal: *far", "s.yaml:6: this alias names no anchor"},
        {ROOM "  goal: &far [*far]", "s.yaml:6: this alias names no anchor"},
        {TRIP "# \x07", "s.yaml:7: this is not valid YAML: control characters"},
        {TRIP "[1]: 2", "s.yaml:7: a key must be a plain name"},
        {"# nothing\n", "the file is empty"},
        {"- 1", "s.yaml:1: must hold keys with values"},
        {"<sdf/>", "s.yaml: this is a map, not a scenario"},
        {"####\n#S 1\n####\n", "s.yaml: this is a map, not a scenario"},
        {"0,1\n0,0\n", "s.yaml: this is a map, not a scenario"},
        {"type octile\nheight 1\nwidth 1\nmap\n.\n", "s.yaml: this is a map, not a scenario"},
        {"robot:\n  start:[1, 1]\n  goal: [2, 2]", "s.yaml:2: a space is missing after the key's"},
        {ROOM "  goal:[9, 4]\nseed: 2", "s.yaml:6: a space is missing after the key's colon"},
        {"image: a.pgm", "this is a map, not a scenario"},
    };
    check_refusals(cases, PN_COUNT(cases));
}

static void a_bad_key_or_value_is_reported(void **state)
{
    (void)state;
    const char *const cases[][2] = {
        {TRIP "  raduis: 1", "s.yaml:7: robot.raduis: unknown key; did you mean 'radius'?"},
        {TRIP "  heading: 1", "did you mean 'heading_deg'?"},
        {TRIP "radius: 1", "s.yaml:7: radius: unknown key here; it belongs under 'robot'"},
        {TRIP "  seed: 1", "s.yaml:7: robot.seed: unknown key here; it belongs at the top level"},
        {TRIP "  range: 1", "it belongs under 'robot.sonar'"},
        {"world:\nbounds: [0, 0, 1, 1]", "s.yaml:2: bounds: unknown key here; it belongs under"},
        {TRIP "  lidar: {pulses: 1}", "unknown key; those known here are beams,"},
        {TRIP "description: a", "unknown key; those known here are world,"},
        {"world: {moving_obstacles: []}", "movers"},
        {ROOM "  goal: [[2, 2], [3, 3]]", "a list of goals goes under 'goals'"},
        {TRIP "$schema: a.json\nversion: 1\nseed: x", "s.yaml:9: seed: must be"},
        {TRIP "Seed: 1", "did you mean 'seed'?"},
        {TRIP "zzz: 1", "s.yaml:7: zzz: unknown key; those known here are world, robot,"},
        {TRIP "version: 2", "s.yaml:7: version: this pronav reads only version 1"},
        {TRIP "seed: -1", "s.yaml:7: seed: must be a whole number"},
        {TRIP "seed:", "s.yaml:7: seed: the value is missing"},
        {TRIP "  radius:", "s.yaml:7: robot.radius: the value is missing"},
        {TRIP "  radius: -1", "s.yaml:7: robot.radius: must be from 0.001 to 1000, not -1"},
        {TRIP "  radius: .nan", "must be a number, not '.nan'"},
        {TRIP "  radius: 1e999", "must be a number"},
        {TRIP "  radius: 20cm", "must be a number, not '20cm'"},
        {TRIP "  radius: [1]", "must be a number, not a list"},
        {TRIP "  sonar: {count: 1.5}", "s.yaml:7: robot.sonar.count: must be a whole number"},
        {TRIP "  sonar: {range: 0.2}", "robot.sonar.range: the sonar's range of 0.2 counts from"},
        {TRIP "  sonar: {count: 3, angles_deg: [0]}", "angles_deg lists 1"},
        {TRIP "  sonar: false", "a robot with no sonar needs a lidar"},
        {TRIP "  legs: [{to: [2, 2], N: 1}]", "s.yaml:7: robot.legs.0.N: must be from 1.01"},
        {TRIP "  legs: [{to: [2, 2], mode: fly}]", "must be one of move_to_goal,"},
        {TRIP "  legs: [{N: 2}]", "robot.legs.0: 'to' is missing"},
        {TRIP "  goals: [[2, 2]]", "give either 'goal' or 'goals'"},
        {TRIP "planner: {known_map: maybe}", "s.yaml:7: planner.known_map: must be true or false"},
        {ROOM, "s.yaml:4: robot: 'goal' is missing"},
        {ROOM "  goal: {label: a}", "needs either 'at', or 'path' and 'speed'"},
        {"robot: {}", "s.yaml:1: 'world' is missing"},
        {"world: {}", "s.yaml:1: world: needs 'bounds' or a 'map'"},
        {FLEET "- {start: [1, 1]}", "s.yaml:4: robots.0: 'name' is missing"},
        {FLEET "- {name: a, start: [1, 1]}\n- {name: a, start: [2, 2]}",
         "s.yaml:5: robots.1: anot"},
    };
    check_refusals(cases, PN_COUNT(cases));
}

static void a_bad_world_or_position_is_reported(void **state)
{
    (void)state;
    write_text("grid.txt", "0001\n0000\n");
    write_text("full.txt", "11\n");
    const char *const cases[][2] = {
        {ROOM "  goal: [5, 4.5]", "s.yaml:6: robot.goal: it is inside an obstacle"},
        {ROOM "  goal: [11, 4]",
         "s.yaml:6: robot.goal: it is outside the world, which spans [0, 0"},
        {ROOM "  goal: [9.9, 4]", "it is 0.1 m from an obstacle or the world's edge"},
        {ROOM "  goal:\n    speed: 1\n    path:\n    - [2, 2]\n    - [5, 4]",
         "s.yaml:10: robot.goal.path.1: it is inside"},
        {WORLD "  obstacles: [wall: [1.1, 0, 1.1, 8]]", "s.yaml:1: robot.start: it is 0.1 m from"},
        {WORLD "  obstacles: [box: [0, 0, 3, 8]]", "robot.start: it is inside an obstacle"},
        {WORLD "  obstacles: [box: [3, 0, 2, 1]]", "s.yaml:4: world.obstacles.0.box: xmin must be"},
        {WORLD "  obstacles: [circle: [3, 3, 0]]", "its radius must be more than 0"},
        {WORLD "  obstacles: [wall: [3, 3, 3, 3]]", "its two ends are the same point"},
        {WORLD "  obstacles: [polygon: [[3, 3], [4, 4]]]", "has 2 corners, and needs 3 or more"},
        {WORLD "  obstacles: [polygon: [[3, 3], [4, 4], [6, 6]]]", "its corners lie on one line"},
        {WORLD "  obstacles: [{box: [3, 3, 4, 4], wall: [1, 1, 2, 2]}]", "each starts with '-'"},
        {WORLD "  obstacles: [cirle: [3, 3, 1]]", "did you mean 'circle'?"},
        {WORLD "  obstacles: {circle: [3, 3, 1]}", "must be a list of obstacles"},
        {WORLD "  movers: [{path: [[1, 4.3], [2, 2]], speed: 1}]", "touching world.movers.0"},
        {WORLD "  movers: [{path: [[3, 3], [2, 2]]}]", "world.movers.0: 'speed' is missing"},
        {WORLD "  map:", "s.yaml:4: world.map: the value is missing"},
        {WORLD "  map: gone.yaml", "s.yaml:4: world.map: gone.yaml: cannot read it: No such file"},
        {WORLD "  map: grid.txt", "s.yaml:4: world.map: this map states no scale"},
        {WORLD "  map: grid.txt\n  resolution: 2.6", "robot.goal: it is inside an obstacle, or wh"},
        {WORLD "  map: grid.txt\n  heights: [0, 1]", "only an SDF world has heights"},
        {WORLD "  resolution: 1", "there is no map for it"},
        {ROBOT "world: {map: full.txt, resolution: 1}", "its map has no open cell"},
        {ROBOT "world: {map: grid.txt, resolution: 1, bounds: [5, 5, 6, 6]}", "do not overlap"},
        {FLEET "- {name: a, start: [1, 1]}\n- {name: b, start: [1, 1.3]}",
         "touching the robot 'a'"},
    };
    check_refusals(cases, PN_COUNT(cases));
    assert_string_equal(refusal_of(ROOM "  goal: [9.81, 4]", NULL), "accepted");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_defaults_are_those_of_the_interface),
        scratch_test(robots_inherit_missing_keys_from_robot),
        scratch_test(a_setting_overrides_any_key),
        scratch_test(a_setting_with_no_value_takes_a_key_away),
        scratch_test(a_file_reads_the_same_however_it_was_saved),
        scratch_test(ambiguous_input_is_reported),
        scratch_test(a_bad_key_or_value_is_reported),
        scratch_test(a_bad_world_or_position_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
