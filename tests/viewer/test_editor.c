// The editor behind the window: refusals, undo, and saving without loss.
#include "tests/viewer/support.h"

#include "base/error.h"
#include "src/viewer/window/editor.h"

#include <stdlib.h>
#include <string.h>

static const char SCENE[] = "# Caf\xe9\r\n"
                            "world:\r\n"
                            "  map: plan.txt\r\n"
                            "  resolution: 1\r\n"
                            "  obstacles:\r\n"
                            "  - circle: [3, 1, 0.3]  # a bin\r\n"
                            "robot: {start: [1, 1], goal: [5, 1]}  # ours\r\n";

static void close_editor(void *editor)
{
    pn_editor_close(editor);
    free(editor);
}

static void write_scene(void)
{
    write_text("plan.txt", "......\n...#..\n......\n......\n");
    write_text("s.yaml", SCENE);
}

static pn_editor *editor_at(const char *path, const char *scenario)
{
    pn_editor *editor = keep(calloc(1, sizeof *editor), close_editor);
    editor->recording = recording_at(scenario);
    assert_true(pn_editor_open(editor, path, NULL));
    return editor;
}

static pn_editor *open_editor(void)
{
    write_scene();
    return editor_at("s.yaml", "s.yaml");
}

// Where the run ends, which shows that it is the present text's.
static void assert_ends_at(const pn_editor *editor, double x, double y)
{
    pn_vec end = pn_history_sample(&editor->recording->replay.histories.items[0], INFINITY).pose.at;
    assert_near(pn_distance(end, (pn_vec){x, y}), 0, 0.051);
}

static const char *with_goal(const char *goal)
{
    const char *old = strstr(SCENE, "[5, 1]");
    return format_text("%.*s%s%s", (int)(old - SCENE), SCENE, goal, old + strlen("[5, 1]"));
}

static void saving_changes_only_what_was_edited(void **state)
{
    (void)state;
    pn_editor *editor = open_editor();
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1.5, 3}, NULL));
    assert_ends_at(editor, 1.5, 3);
    assert_false(pn_editor_is_saved(editor));
    assert_string_equal(read_text("s.yaml"), SCENE);

    assert_true(pn_editor_save(editor, false, NULL) && pn_editor_is_saved(editor));
    assert_string_equal(read_text("s.yaml"), with_goal("[1.5, 3]"));
    assert_false(pn_editor_file_changed(editor));
    assert_true(pn_editor_undo(editor, NULL) && pn_editor_save(editor, false, NULL));
    assert_string_equal(read_text("s.yaml"), SCENE);
}

static void a_goal_of_a_later_lap_is_moved_in_the_list(void **state)
{
    (void)state;
    pn_editor *editor = open_editor();
    write_text("s.yaml", "world: {bounds: [0, 0, 6, 4]}\nrobot: {start: [1, 1], laps: 2, "
                         "goals: [[2, 1], {at: [5, 1], heading_deg: 9}]}");
    assert_true(pn_editor_reload(editor, NULL));
    assert_true(pn_editor_place_goal(editor, 0, 3, (pn_vec){1.5, 3}, NULL));
    assert_true(pn_editor_save(editor, false, NULL));
    assert_contains(read_text("s.yaml"), "[[2, 1], {at: [1.5, 3], heading_deg: 9}]");
}

static void a_new_edit_drops_what_was_undone(void **state)
{
    (void)state;
    pn_editor *editor = open_editor();
    pn_error error;
    assert_false(pn_editor_undo(editor, &error));
    assert_contains(error.message, "nothing to undo");
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1, 2}, NULL));
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1, 3}, NULL));
    assert_true(pn_editor_undo(editor, NULL) && pn_editor_undo(editor, NULL) &&
                pn_editor_is_saved(editor));
    assert_true(pn_editor_redo(editor, NULL));
    assert_ends_at(editor, 1, 2);
    assert_true(pn_editor_remove(editor, 0, NULL));
    assert_int_equal(editor->recording->scenario->world.obstacles.count, 0);
    assert_false(pn_editor_redo(editor, &error));
    assert_contains(error.message, "nothing to redo");
}

static void bad_places_are_refused_with_the_reason(void **state)
{
    (void)state;
    pn_editor *editor = open_editor();
    static const struct {
        pn_vec at;
        const char *placing, *removing;
    } cases[] = {
        {{0.1, 2}, "the border", "no obstacle there"},
        {{-0.1, 2}, "the border", "the border cannot be removed"},
        {{3.5, 2.5}, "on an obstacle", "the map's own file"},
        {{3.4, 1}, "would touch an obstacle", "no obstacle there"},
    };
    pn_error error;
    size_t index = 0;
    for (size_t i = 0; i < PN_COUNT(cases); i++) {
        assert_false(pn_editor_place_start(editor, 0, cases[i].at, NAN, &error));
        assert_contains(error.message, cases[i].placing);
        assert_false(pn_editor_place_goal(editor, 0, 0, cases[i].at, &error));
        assert_contains(error.message, cases[i].placing);
        assert_false(pn_find_obstacle(editor->recording, cases[i].at, 0.01, &index, &error));
        assert_contains(error.message, cases[i].removing);
    }
    pn_vec centre = {5.4, 1};
    assert_false(pn_editor_add(editor, &(pn_obstacle){PN_CIRCLE, {&centre, 1, 1}, 0.3}, &error));
    assert_contains(error.message, "would stand on a goal");
    centre.x = 7;
    assert_false(pn_editor_add(editor, &(pn_obstacle){PN_CIRCLE, {&centre, 1, 1}, 0.3}, &error));
    assert_contains(error.message, "beyond the border");

    editor->settings = WORDS("robot.goal_tolerance=0.05", "robot.start=[1, 1]");
    editor->setting_count = 2;
    assert_false(pn_editor_place_start(editor, 0, (pn_vec){2, 2}, NAN, &error));
    assert_contains(error.message, "--set robot.start overrides the file");
    assert_true(pn_editor_is_saved(editor));
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){2, 2}, NULL));
}

static void a_robots_name_is_not_taken_for_a_key(void **state)
{
    (void)state;
    pn_editor *editor = open_editor();
    editor->settings = WORDS("robots=[{name: goalie}]", "robots.goalie.radius=0.25");
    editor->setting_count = 2;
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){2, 2}, NULL));

    pn_error error = {""};
    editor->settings = WORDS("robots=[{name: goal_keeper}]", "robots.goal_keeper.goal=[1, 3]");
    assert_false(pn_editor_place_goal(editor, 0, 0, (pn_vec){2, 3}, &error));
    assert_contains(error.message, "--set robots.goal_keeper.goal overrides the file");
    editor->settings = WORDS("robot.goals.+=[1, 3]");
    editor->setting_count = 1;
    assert_false(pn_editor_place_goal(editor, 0, 0, (pn_vec){2, 3}, &error));
    assert_contains(error.message, "--set robot.goals.+ overrides the file");
}

static void a_file_that_changed_meanwhile_is_not_overwritten(void **state)
{
    (void)state;
    pn_editor *editor = open_editor();
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1, 3}, NULL));
    write_text("s.yaml", "half: [written");
    write_text("s-edited.yaml", "another");
    pn_error error;
    assert_true(pn_editor_file_changed(editor));
    assert_false(pn_editor_reload(editor, &error));
    assert_contains(error.message, "s.yaml:");
    assert_ends_at(editor, 1, 3);

    assert_true(pn_editor_save(editor, false, NULL));
    assert_string_equal(editor->path, "s-edited-2.yaml");
    assert_string_equal(read_text("s-edited-2.yaml"), with_goal("[1, 3]"));
    assert_string_equal(read_text("s-edited.yaml"), "another");
    assert_string_equal(read_text("s.yaml"), "half: [written");
}

static void undo_brings_back_what_a_reload_replaced(void **state)
{
    (void)state;
    pn_editor *editor = open_editor();
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1, 3}, NULL));
    write_text("s.yaml", with_goal("[2, 2]"));
    assert_true(pn_editor_reload(editor, NULL) && pn_editor_is_saved(editor));
    assert_ends_at(editor, 2, 2);
    assert_true(pn_editor_undo(editor, NULL));
    assert_ends_at(editor, 1, 3);
}

static bool give_up(double time, void *user, pn_error *error)
{
    (void)user;
    return time < 1 || pn_fail(error, "gave up");
}

static void a_cancelled_edit_changes_nothing(void **state)
{
    (void)state;
    pn_editor *editor = open_editor();
    editor->progress.should_continue = give_up;
    assert_false(pn_editor_place_goal(editor, 0, 0, (pn_vec){1, 3}, NULL));
    assert_true(pn_editor_is_saved(editor));
    assert_ends_at(editor, 5, 1);
}

// Opens the folder of a run, or the scenario in it.
static pn_editor *open_run(const char *path)
{
    write_scene();
    assert_status(run_pronav("run", "s.yaml", "-o", "runs/a"), 0);
    return editor_at(path, "runs/a/scenario.yaml");
}

static void a_runs_record_is_never_overwritten(void **state)
{
    (void)state;
    const char *const cases[][2] = {{"runs/a", "runs/a-edited/scenario.yaml"},
                                    {"runs/a/scenario.yaml", "runs/a-edited-2/scenario.yaml"}};
    for (size_t i = 0; i < PN_COUNT(cases); i++) {
        pn_editor *editor = open_run(cases[i][0]);
        assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1.5, 3}, NULL));
        assert_true(pn_editor_save(editor, false, NULL));
        assert_string_equal(editor->path, cases[i][1]);
        assert_contains(output_of(run_pronav("verify", "runs/a")), "holds");

        // The copy has a map of its own, and is saved in place from now on.
        assert_status(run_tool("rm", "-r", "runs/a"), 0);
        assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1.5, 2}, NULL));
        assert_true(pn_editor_save(editor, false, NULL));
        assert_string_equal(editor->path, cases[i][1]);
        assert_contains(read_text(editor->path), "goal: [1.5, 2]");
    }
}

static void a_record_with_no_manifest_is_kept_too(void **state)
{
    (void)state;
    pn_editor *editor = open_run("runs/a/scenario.yaml");
    const char *record = read_text("runs/a/scenario.yaml");
    assert_status(run_tool("rm", "runs/a/.pronav-files"), 0);
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1.5, 3}, NULL));
    assert_true(pn_editor_save(editor, false, NULL));
    assert_string_equal(editor->path, "runs/a/scenario-edited.yaml");
    assert_string_equal(read_text("runs/a/scenario.yaml"), record);
}

// A stored run bears the name of its original scenario, and a new simulation that of the file.
static void undoing_every_edit_plays_the_record_again(void **state)
{
    (void)state;
    pn_editor *editor = open_run("runs/a");
    assert_true(pn_editor_place_goal(editor, 0, 0, (pn_vec){1.5, 3}, NULL));
    assert_string_equal(editor->recording->replay.name, "scenario");
    assert_true(pn_editor_undo(editor, NULL));
    assert_string_equal(editor->recording->replay.name, "s");
    assert_ends_at(editor, 5, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(saving_changes_only_what_was_edited),
        scratch_test(a_goal_of_a_later_lap_is_moved_in_the_list),
        scratch_test(a_new_edit_drops_what_was_undone),
        scratch_test(bad_places_are_refused_with_the_reason),
        scratch_test(a_robots_name_is_not_taken_for_a_key),
        scratch_test(a_file_that_changed_meanwhile_is_not_overwritten),
        scratch_test(undo_brings_back_what_a_reload_replaced),
        scratch_test(a_cancelled_edit_changes_nothing),
        scratch_test(a_runs_record_is_never_overwritten),
        scratch_test(a_record_with_no_manifest_is_kept_too),
        scratch_test(undoing_every_edit_plays_the_record_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
