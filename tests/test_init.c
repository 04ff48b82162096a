// pronav init, through the real program.
#include "tests/support/program.h"
#include "tests/support/scenes.h"

// Two rooms with no door between them.
#define ROOMS "00100000\n00100000\n00100000\n"

static void the_template_runs_unchanged(void **state)
{
    (void)state;
    use_decimal_comma();
    ending result = run_pronav("init");
    assert_status(result, 0);
    assert_contains(result.out, "pronav run scene.yaml\n");
    assert_status(run_pronav("run", "scene.yaml"), 0);
    assert_contains(read_text("scene.yaml"), "  # x, y, radius\n");
}

static void a_start_and_a_goal_are_picked_in_one_room_of_the_map(void **state)
{
    (void)state;
    write_text("my maps/é.txt", ROOMS);
    write_text("trips/other", "");
    for (int seed = 1; seed <= 3; seed++) {
        const char *path = format_text("trips/%d.yaml", seed);
        assert_status(run_pronav("init", path, "--map", "my maps/é.txt", "--resolution", "1.5",
                                 "--radius", "0.3", "--seed", format_text("%d", seed)),
                      0);
        assert_contains(read_text(path), "map: \"../my maps/é.txt\"");
        const pn_robot_spec *robot = scenario_at(path)->robots.items;
        pn_vec goal = robot->goals.items[0].path.points.items[0];
        assert_near(robot->body.radius, 0.3, 0);
        assert_true(robot->start.at.x > 4.5 && goal.x > 4.5);
        assert_true(pn_distance(robot->start.at, goal) > 3);
    }
    assert_false(same_bytes("trips/1.yaml", "trips/2.yaml"));
    assert_status(run_pronav("run", "trips/1.yaml"), 0);
}

static void nothing_is_written_after_a_refusal(void **state)
{
    (void)state;
    write_text("m.txt", ROOMS);
    write_text("m.pbm", "P1 2 1 0 0");
    write_text("m.yaml", "{image: m.pbm, resolution: 2, origin: [0, 0, 0]}");
    assert_refused(run_pronav("init", "m.txt"), "m.txt: it exists");
    assert_refused(run_pronav("init", "--map", "m.txt"), "give --resolution");
    assert_refused(run_pronav("init", "--map", "m.yaml", "--resolution", "1"), "leave out");
    assert_refused(run_pronav("init", "--map", "m.yaml", "--radius", "1"), "a smaller --radius");
    assert_refused(run_pronav("init", "--map", "gone.yaml"), "gone.yaml: cannot read it");
    assert_refused(run_pronav("init", "no/s.yaml", "--map", "m.yaml"), "no/s.yaml: cannot write");
    assert_refused(run_pronav("init", "--radius", "2"), "it would not run");
    assert_refused(run_pronav("init", "s.json"), "init writes a YAML file");
    assert_refused(run_pronav("init", "--seed", "2"), "need --map");
    assert_string_equal(list_folder("."), "m.pbm m.txt m.yaml");
    assert_string_equal(read_text("m.txt"), ROOMS);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_template_runs_unchanged),
        scratch_test(a_start_and_a_goal_are_picked_in_one_room_of_the_map),
        scratch_test(nothing_is_written_after_a_refusal),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
