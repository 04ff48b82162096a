// Which stored rows `batch --resume` and `--merge` accept as their own.
#include "tests/support/program.h"
#include "tests/support/records.h"

#include "base/vec.h"

#include <stdio.h>
#include <string.h>

#define BATCH "batch", "s.yaml", "--seeds", "2", "--vary", "time_limit=1,100"
#define LEGACY_BATCH BATCH, "--set", "robot.radius=0.1", "--pairs", "2"
#define LEGACY PRONAV_SOURCE_DIR "/tests/stored/release-0.1.0/batch/"

static const char SCENE[] = "world: {map: m.yaml}\n"
                            "robot: {name: '1', start: [0.5, 1.5], goal: [2.5, 1.5]}\n";
static const char MAP[] = "image: m.pgm\nresolution: 1\norigin: [0, 0, 0]\n";
static const char IMAGE[] = "P2 3 3 255  255 255 255  255 255 255  255 255 255\n";

static void write_inputs(void)
{
    write_text("s.yaml", SCENE);
    write_text("m.yaml", MAP);
    write_text("m.pgm", IMAGE);
}

// Changes a result in r.csv, to show later whether the row was kept or run again.
static const char *mark_rows(void)
{
    char *rows = read_text("r.csv");
    strstr(rows, "timeout,1.")[8] = '7';
    write_text("r.csv", rows);
    return rows;
}

static void the_way_a_scenario_is_written_does_not_count(void **state)
{
    (void)state;
    write_inputs();
    assert_status(run_pronav(BATCH, "-o", "r.csv", "--set", "robot.max_speed=0.4"), 1);
    const char *rows = mark_rows();
    write_text("s.yaml", "# A comment.\r\nversion: 1\r\nseed: 8\r\nrobot:\r\n"
                         "  goal: [2.50, &y 15e-1]\r\n  start:\r\n  - .5\r\n  - *y\r\n"
                         "  max_speed: 0.4\r\n  \"name\": 1\r\nworld:\r\n  map: 'm.yaml'\r\n");
    assert_string_equal(run_pronav(BATCH, "--merge", "r.csv").out, rows);
    ending resumed = run_pronav(BATCH, "-o", "r.csv", "--resume");
    assert_status(resumed, 1);
    assert_string_equal(resumed.err, "");
    assert_string_equal(read_text("r.csv"), rows);
}

static void a_change_to_what_decides_the_result_is_refused(void **state)
{
    (void)state;
    static const char *const changes[][2] = {
        {"m.pgm", "P2 3 3 255  255 0 255  255 255 255  255 255 255\n"},
        {"m.yaml", "image: m.pgm\nresolution: 1.1\norigin: [0, 0, 0]\n"},
        {"s.yaml", "world: {map: m.yaml}\nrobot: {name: '1', goal: [0.5, 1.5], start: [2.5, 1.5]}"},
        {"s.yaml", "world: {map: m.yaml}\nrobot: {name: '1', start: [1.5, 0.5], goal: [2.5, 1.5]}"},
        {"s.yaml", "world: {map: m.yaml}\nrobot: {name: 1.0, start: [0.5, 1.5], goal: [2.5, 1.5]}"},
    };
    write_inputs();
    assert_status(run_pronav(BATCH, "-o", "r.csv"), 1);
    const char *rows = read_text("r.csv");
    for (size_t i = 0; i < PN_COUNT(changes); i++) {
        write_inputs();
        write_text(changes[i][0], changes[i][1]);
        assert_refused(run_pronav(BATCH, "-o", "r.csv", "--resume"),
                       "r.csv:2: this row is from another batch");
        assert_refused(run_pronav(BATCH, "--merge", "r.csv"), "another batch");
        assert_string_equal(read_text("r.csv"), rows);
    }
    write_inputs();
    assert_status(run_pronav(BATCH, "-o", "r.csv", "--resume"), 1);
}

static void a_varied_map_counts_for_its_own_rows(void **state)
{
    (void)state;
    write_inputs();
    write_text("n.yaml", MAP);
#define TWO_MAPS "batch", "s.yaml", "--vary", "world.map=m.yaml,n.yaml", "-o", "r.csv", "--resume"
    assert_status(run_pronav(TWO_MAPS), 0);
    write_text("n.yaml", "image: m.pgm\nresolution: 2\norigin: [0, 0, 0]\n");
    assert_refused(run_pronav(TWO_MAPS), "r.csv:3: this row is from another batch");
}

static void scenarios_that_share_a_map_give_the_rows_that_they_give_alone(void **state)
{
    (void)state;
    write_inputs();
    write_text("n.yaml", "image: m.pgm\nresolution: 2\norigin: [0, 0, 0]\n");
    write_text("t.yaml", SCENE);
    write_text("u.yaml", "world: {map: n.yaml}\nrobot: {start: [1, 1], goal: [5, 5]}\n");
    assert_status(run_pronav("batch", "s.yaml", "t.yaml", "u.yaml", "-j", "1", "-o", "r.csv"), 0);
    const char *rows = read_text("r.csv");
    const char *scenes[] = {"t.yaml", "u.yaml"};
    for (size_t i = 0; i < PN_COUNT(scenes); i++) {
        assert_status(run_pronav("batch", scenes[i], "-o", format_text("%zu.csv", i)), 0);
        assert_contains(rows, strchr(read_text(format_text("%zu.csv", i)), '\n'));
    }
}

static void the_controller_counts_by_its_content(void **state)
{
    (void)state;
    write_inputs();
    assert_status(run_tool("cp", PRONAV_BUILD_DIR "/tests/NONE.so", "a.so"), 0);
    assert_status(run_pronav(BATCH, "-o", "r.csv", "--controller", "a.so"), 1);
    const char *rows = mark_rows();
    assert_int_equal(rename("a.so", "b.so"), 0);
    assert_string_equal(run_pronav(BATCH, "--merge", "r.csv", "--controller", "b.so").out, rows);
    assert_refused(run_pronav(BATCH, "--merge", "r.csv"), "another batch");
    assert_status(run_tool("sh", "-c", "echo >>b.so"), 0);
    assert_refused(run_pronav(BATCH, "--merge", "r.csv", "--controller", "b.so"), "another batch");
}

static ending resume_from_pipe(int seeds, int goal)
{
    const char *line =
        format_text("echo '{world: {bounds: [0, 0, 4, 2]}, robot: {start: [1, 1], "
                    "goal: [%d, 1]}}' | \"$0\" batch /dev/stdin --seeds %d -o r.csv --resume",
                    goal, seeds);
    return run_tool("sh", "-c", line, PRONAV_PROGRAM);
}

static void a_piped_scenario_counts_by_its_text(void **state)
{
    (void)state;
    assert_status(resume_from_pipe(1, 2), 0);
    assert_status(resume_from_pipe(2, 2), 0);
    assert_int_equal(read_csv("r.csv").rows, 2);
    assert_refused(resume_from_pipe(2, 3), "another batch");
}

static void copy_legacy_batch(const char *rows)
{
    write_text("s.yaml", read_text(LEGACY "s.yaml"));
    write_text("plan.txt", read_text(LEGACY "plan.txt"));
    write_text(rows, read_text(LEGACY "rows.csv"));
}

static void rows_of_release_0_1_0_are_merged_with_a_warning(void **state)
{
    (void)state;
    copy_legacy_batch("r.csv");
    ending merged = run_pronav(LEGACY_BATCH, "--merge", "r.csv");
    assert_status(merged, 1);
    csv old = read_csv("r.csv");
    csv rows = parse_csv(merged.out);
    assert_int_equal(rows.rows, old.rows);
    for (size_t row = 0; row < old.rows; row++) {
        for (size_t i = 0; i < old.columns; i++)
            assert_string_equal(csv_text(rows, row, old.fields[i]),
                                csv_text(old, row, old.fields[i]));
        assert_string_equal(csv_text(rows, row, "discomfort_time_s"), "");
    }
    assert_contains(merged.err, "8 of the rows have ids of the first release");
    assert_refused(run_pronav(LEGACY_BATCH, "--merge", "r.csv", "--seed", "5"), "another batch");
}

static void rows_of_release_0_1_0_are_saved_and_run_again(void **state)
{
    (void)state;
    const char *const names[] = {"r.csv.partial", "r.csv"};
    for (size_t i = 0; i < PN_COUNT(names); i++) {
        copy_legacy_batch(names[i]);
        ending resumed = run_pronav(LEGACY_BATCH, "-o", "r.csv", "--resume");
        assert_status(resumed, 1);
        assert_contains(resumed.err,
                        format_text("run again, and %s.old keeps the old rows", names[i]));
        assert_true(same_bytes(format_text("%s.old", names[i]), LEGACY "rows.csv"));
        assert_string_equal(read_text("r.csv"), run_pronav(LEGACY_BATCH).out);
        assert_string_equal(run_pronav(LEGACY_BATCH, "-o", "r.csv", "--resume").err, "");
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_way_a_scenario_is_written_does_not_count),
        scratch_test(a_change_to_what_decides_the_result_is_refused),
        scratch_test(a_varied_map_counts_for_its_own_rows),
        scratch_test(scenarios_that_share_a_map_give_the_rows_that_they_give_alone),
        scratch_test(the_controller_counts_by_its_content),
        scratch_test(a_piped_scenario_counts_by_its_text),
        scratch_test(rows_of_release_0_1_0_are_merged_with_a_warning),
        scratch_test(rows_of_release_0_1_0_are_saved_and_run_again),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
