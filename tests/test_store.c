// The scenario that a run keeps in its folder.
#include "tests/support/program.h"
#include "tests/support/scenes.h"

#include "scenes/scenario/store.h"

#include <stdio.h>

// Stores it in a new folder, loads it from there, and returns the folder's names.
static const char *check_round_trip(const pn_scenario *scenario)
{
    static int trips;
    const char *folder = format_text("stored %d", trips++);
    pn_stored stored;
    assert_true(pn_scenario_store(scenario, &stored, NULL));
    for (size_t i = 0; i < stored.count; i++)
        write_bytes(format_text("%s/%s", folder, stored.files[i].name),
                    stored.files[i].content.data, stored.files[i].content.size);
    pn_stored_free(&stored);
    assert_string_equal(describe_scenario(scenario_at(format_text("%s/scenario.yaml", folder))),
                        describe_scenario(scenario));
    return list_folder(folder);
}

static void every_section_reads_back_the_same(void **state)
{
    (void)state;
    use_decimal_comma();
    const char *text = "version: 1\n"
                       "seed: 18446744073709551615\n"
                       "world:\n"
                       "  bounds: [0, 0, 10.1, 8]\n"
                       "  obstacles: [circle: [5, 4, 0.30000000000000004], box: [2, 1, 3, 2],\n"
                       "              wall: [4, 3, 4, 1e-7], polygon: [[6, 1], [8, 1], [7, 2]]]\n"
                       "  movers: [{path: &lane [[1, 7], [9, 7]], speed: 0.3, repeat: bounce}]\n"
                       "robot: {radius: 0.25, sonar: {angles_deg: [10, -10]}, lidar: {}, legs: ~}\n"
                       "robots:\n"
                       "- {name: 'null', start: [1, 4], goal: {path: *lane, speed: 0.1}}\n"
                       "- name: \"a: \\\"b\\\" \\\\ # \\n\\t\\x85\\u2028é\"\n"
                       "  <<: {start: [1, 1], heading_deg: 33.3}\n"
                       "  goals: [[9, 4], {at: [9, 5], label: '- ~', turn_round: yes}]\n"
                       "  legs: [{to: [3, 6], N: 3}]\n"
                       "require: {deadline: 50, keep_out: [circle: [7, 6, 0.2]]}\n";
    assert_string_equal(check_round_trip(scenario_of(text, NULL)), "scenario.yaml");
    check_round_trip(scenario_of(text, "robots.1.goals.0=[8.5, 4]"));
    check_round_trip(scenario_of(text, "world.obstacles=[]"));
    check_round_trip(scenario_of(text, "planner.known_map=true"));
}

static void a_map_is_stored_as_it_was_loaded(void **state)
{
    (void)state;
    write_text("maps/m.pgm", "P2 9 2 255  0 0 0 0 0 0 205 0 0  255 0 0 0 0 0 0 0 255\n");
    write_text("maps/m.yaml",
               "image: m.pgm\nresolution: 1.1\norigin: [0.1, -3, 1e-3]\nnegate: 1\n");
    const pn_scenario *scenario =
        scenario_of("world: {map: maps/m.yaml}\nrobot: {start: [2, -2], goal: [3, -2]}\n", NULL);
    assert_int_equal(remove("maps/m.pgm"), 0);
    assert_string_equal(check_round_trip(scenario),
                        "scenario-map.pbm scenario-map.yaml scenario.yaml");

    write_text("plan.txt", "#######\n#S C  #\n# 2 1\n#######\n");
    scenario = scenario_of("world: {map: plan.txt, resolution: 2}\nrobot: {errand: serve}\n", NULL);
    assert_string_equal(check_round_trip(scenario), "scenario-map.txt scenario.yaml");
}

static void a_scenario_lists_the_files_that_it_read(void **state)
{
    (void)state;
    write_text("maps/m.pgm", "P2 3 1 255  255 255 255\n");
    write_text("maps/m.yaml", "image: /elsewhere/m.pgm\nresolution: 1\norigin: [0, 0, 0]\n");
    const pn_scenario *scenario = scenario_of(
        "world: {map: maps/m.yaml}\nrobot: {start: [0.5, 0.5], goal: [2, 0.5]}\n", NULL);
    assert_int_equal(scenario->inputs.count, 3);
    assert_string_equal(scenario->inputs.items[0], "s.yaml");
    assert_string_equal(scenario->inputs.items[1], "maps/m.yaml");
    assert_string_equal(scenario->inputs.items[2], "maps/m.pgm");
}

static void a_moved_run_runs_again_to_the_same_bytes(void **state)
{
    (void)state;
    write_text("in/grid.txt", "000000\n001000\n000000\n");
    write_text("in/s.yaml", "world: {map: grid.txt, resolution: 1}\n"
                            "robot: {start: [0.5, 1.5], goal: [5.5, 1.5]}\n");
    assert_status(run_pronav("run", "in/s.yaml", "-o", "first", "--set", "robot.max_speed=0.7"), 0);
    assert_int_equal(rename("first", "moved") + remove("in/grid.txt"), 0);
    assert_status(run_pronav("run", "moved/scenario.yaml", "-o", "second"), 0);
    assert_true(same_bytes("moved/trajectory.csv", "second/trajectory.csv"));
    assert_status(run_pronav("run", "second/scenario.yaml", "-o", "second"), 0);
    assert_contains(read_text("second/scenario.yaml"), "\n  max_speed: 0.7\n");
}

static void the_users_own_scenario_is_never_overwritten(void **state)
{
    (void)state;
    const char *text = "world: {bounds: [0, 0, 4, 4]}\nrobot: {start: [1, 1], goal: [2, 1]}\n";
    write_text("scenario.yaml", text);
    assert_status(run_pronav("run", "scenario.yaml", "-o", "."), 0);
    assert_refused(run_pronav("run", "scenario.yaml", "-o", ".", "--seed", "2"),
                   "will not be overwritten");
    assert_string_equal(read_text("scenario.yaml"), text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(every_section_reads_back_the_same),
        scratch_test(a_map_is_stored_as_it_was_loaded),
        scratch_test(a_scenario_lists_the_files_that_it_read),
        scratch_test(a_moved_run_runs_again_to_the_same_bytes),
        scratch_test(the_users_own_scenario_is_never_overwritten),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
