// pronav batch, end to end: its rows, its report, shards and resuming.
#include "tests/support/program.h"
#include "tests/support/records.h"

#include "base/vec.h"

#include <signal.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <unistd.h>

#define ROOM                                                                \
    "world: {bounds: [0, 0, 4, 3], obstacles: [{circle: [2, 1.5, 0.3]}]}\n" \
    "robot: {start: [0.5, 1.5], goal: [3.5, 1.5], max_speed: 1}\n"
#define HALL "world: {bounds: [0, 0, 4, 1]}\nrobot: {start: [1, 0.5], goal: [2, 0.5]}\nseed: 9\n"

// Twelve runs, of which those with the short limit time out.
#define GRID "room.yaml", "hall.yaml", "--vary", "time_limit=1,100", "--seeds", "3"
#define GRID_LINE "room.yaml hall.yaml --vary time_limit=1,100 --seeds 3"

static void write_scenes(void)
{
    write_text("room.yaml", ROOM);
    write_text("hall.yaml", HALL);
}

// Writes the scenes, and the rows of GRID in whole.csv.
static ending run_grid(void)
{
    write_scenes();
    ending result = run_pronav("batch", GRID, "-o", "whole.csv");
    assert_status(result, 1);
    return result;
}

// With pronav on the PATH.
static ending run_shell(const char *line)
{
    const char *script = format_text("PATH=${0%%/*}:$PATH; %s", line);
    return run_tool("bash", "-c", script, PRONAV_PROGRAM);
}

static char *first_lines(const char *text, int count)
{
    const char *end = text;
    while (count-- > 0)
        end = strchr(end, '\n') + 1;
    return format_text("%.*s", (int)(end - text), text);
}

static void assert_row_is_run(csv rows, size_t row, const char *summary_path)
{
    static const char *const figures[] = {"seed",        "time_s",        "path_length",  "pings",
                                          "transitions", "min_clearance", "goal_distance"};
    json_t *summary = read_json(summary_path);
    assert_string_equal(csv_text(rows, row, "outcome"), json_text(summary, "outcome"));
    for (size_t i = 0; i < PN_COUNT(figures); i++)
        assert_near(csv_number(rows, row, figures[i]), json_number(summary, figures[i]), 0);
}

static void there_is_a_row_for_each_combination(void **state)
{
    (void)state;
    write_scenes();
    ending result = run_pronav("batch", "room.yaml", "hall.yaml", "--seeds", "2", "--seed", "5",
                               "--vary", "robot.heading_deg=-30,0", "--vary",
                               "robot.goal=[3,0.5], [3.5,0.5]", "--set", "robot.radius=0.1");
    assert_status(result, 0);
    assert_contains(result.out, "scene,seed,robot.heading_deg,robot.goal,outcome,time_s,"
                                "path_length,min_clearance,transitions,");
    csv rows = parse_csv(result.out);
    assert_int_equal(rows.rows, 16);
    for (size_t row = 0; row < rows.rows; row++) {
        assert_string_equal(csv_text(rows, row, "scene"), row & 8 ? "hall.yaml" : "room.yaml");
        assert_string_equal(csv_text(rows, row, "robot.heading_deg"), row & 4 ? "0" : "-30");
        assert_string_equal(csv_text(rows, row, "robot.goal"), row & 2 ? "[3.5,0.5]" : "[3,0.5]");
        assert_string_equal(csv_text(rows, row, "seed"), row & 1 ? "6" : "5");
    }
    assert_status(run_pronav("run", "room.yaml", "--seed", "6", "--set", "robot.heading_deg=-30",
                             "--set", "robot.goal=[3.5,0.5]", "--set", "robot.radius=0.1"),
                  0);
    assert_row_is_run(rows, 3, "runs/room/summary.json");
    assert_string_equal(csv_text(parse_csv(run_pronav("batch", "hall.yaml").out), 0, "seed"), "9");
}

static void the_bytes_do_not_depend_on_the_threads(void **state)
{
    (void)state;
    write_scenes();
    ending one = run_pronav("batch", GRID, "--pairs", "3", "-j", "1");
    ending many = run_pronav("batch", GRID, "--pairs", "3", "-j", "7");
    assert_int_equal(parse_csv(one.out).rows, 36);
    assert_string_equal(one.out, many.out);
    assert_string_equal(one.err, many.err);
    ending filed = run_pronav("batch", GRID, "--pairs", "3", "-j", "3", "-o", "rows.csv");
    assert_string_equal(read_text("rows.csv"), one.out);
    assert_string_equal(filed.out, one.err);
    assert_string_equal(list_folder("."), "hall.yaml room.yaml rows.csv");
}

// Wilson's interval is [0, z² / (n + z²)] for none of n, and for half of 12 it is 0.5 ± 0.2462.
static void the_rates_come_with_their_intervals(void **state)
{
    (void)state;
    const char *report = run_grid().out;
    assert_contains(report, "\n1                6       0    0.0%    0.0 to  39.0%");
    assert_contains(report, "\n100              6       6  100.0%   61.0 to 100.0%");
    assert_contains(report, "  6 timeout\n");

    write_text("late.yaml", HALL "time_limit: 1\n");
    ending half = run_pronav("batch", "hall.yaml", "late.yaml", "--seeds", "6", "--chart", "c.svg");
    double time = csv_number(parse_csv(half.out), 0, "time_s");
    assert_contains(half.err, format_text("12       6   50.0%%   25.4 to  74.6%%  %9.2f s", time));
    assert_contains(read_xml_text("c.svg"), "6/12");
}

static void the_printed_command_reproduces_a_failure(void **state)
{
    (void)state;
    const char *scene = "-it's $(a) \"b\",\n.yaml";
    write_text(scene, ROOM);
    ending result = run_pronav("batch", "--pairs", "3", "--seed", "4", "--set", "time_limit=0.5",
                               "--vary", "robot.name='a, <b>'", "--chart", "c.svg", "--", scene);
    assert_status(result, 1);
    assert_contains(read_xml_text("c.svg"), "'a, <b>'");
    csv rows = parse_csv(result.out);
    const char *line = result.err;
    for (size_t row = 0; row < 3; row++) {
        line = strstr(line + 1, "  pronav run ");
        assert_non_null(line);
        assert_status(run_shell(format_text("%.*s -o out", (int)strcspn(line, "\n"), line)), 1);
        assert_row_is_run(rows, row, "out/summary.json");
    }
}

static void a_route_joins_each_pair(void **state)
{
    (void)state;
    // The slit is wider than the robot, but not by half.
    write_text("split.yaml", "world:\n  bounds: [0, 0, 9, 3]\n  obstacles:\n"
                             "  - wall: [3, 0, 3, 2.45]\n  - box: [6, 0, 9, 3]\n"
                             "robot: {start: [1, 1], goal: [2, 1]}\ntime_limit: 0.01\n");
    csv rows = parse_csv(run_pronav("batch", "split.yaml", "--pairs", "200").out);
    size_t western = 0;
    for (size_t row = 0; row < rows.rows; row++) {
        double start = csv_number(rows, row, "start_x");
        double goal = csv_number(rows, row, "goal_x");
        assert_int_equal(start < 3, goal < 3);
        assert_near(start, 3, 2.7);
        assert_near(goal, 3, 2.7);
        assert_near(csv_number(rows, row, "goal_y"), 1.5, 1.2 + 1e-9);
        western += start < 3;
    }
    assert_in_range(western, 70, 130);
    csv other = parse_csv(run_pronav("batch", "split.yaml", "--pairs", "1", "--seed", "2").out);
    assert_string_not_equal(csv_text(other, 0, "start_x"), csv_text(rows, 0, "start_x"));

    csv kept = parse_csv(run_pronav("batch", "split.yaml", "--pairs", "20", "--set",
                                    "require.keep_out=[{box: [0, 0, 3, 3]}]")
                             .out);
    assert_int_equal(kept.rows, 20);
    for (size_t row = 0; row < kept.rows; row++)
        assert_true(csv_number(kept, row, "start_x") > 3);

    write_text("listed.yaml", "world: {bounds: [0, 0, 4, 3]}\n"
                              "robots: [{name: a, start: [1, 1], goal: [2, 1]}]\n");
    const char *report = run_pronav("batch", "listed.yaml", "--pairs", "1").err;
    assert_contains(report, "needs one robot");
    assert_null(strstr(report, "pronav run")); // which would succeed
    assert_refused(run_pronav("batch", "split.yaml", "--pairs", "1", "--vary", "robot.goal.0=1,2"),
                   "--pairs draws robot.goal");
    assert_status(
        run_pronav("batch", "split.yaml", "--pairs", "1", "--vary", "robot.goal_tolerance=0.1"), 1);
    write_scenes();
    assert_contains(
        run_pronav("batch", "hall.yaml", "--pairs", "1", "--set", "robot.radius=0.4").err,
        "hall.yaml: found no start and goal with a route 1.2 m wide");
}

static void a_bad_scenario_does_not_end_the_rest(void **state)
{
    (void)state;
    write_scenes();
    write_text("bad.yaml", ROOM "time_limt: 5\n");
    ending result = run_pronav("batch", "bad.yaml", "hall.yaml", "--seeds", "2", "-o", "rows.csv");
    assert_refused(result, "2 of the 4 runs could not be made");
    assert_contains(result.err, "bad.yaml:3");
    csv rows = read_csv("rows.csv");
    assert_string_equal(csv_text(rows, 1, "outcome"), "error");
    assert_contains(csv_text(rows, 1, "error"), "time_limit");
    assert_string_equal(csv_text(rows, 3, "outcome"), "reached");

    write_text("bad.yaml", ROOM);
    assert_status(
        run_pronav("batch", "bad.yaml", "hall.yaml", "--seeds", "2", "-o", "rows.csv", "--resume"),
        0);
}

static void bad_options_are_refused_before_any_work(void **state)
{
    (void)state;
    static const char *const cases[][3] = {
        {"--vary", "time_limit", "KEY=A,B,C"},
        {"--vary", "time_limit=1,,2", "an empty value"},
        {"--vary", "seed=1,2", "--seeds"},
        {"--seeds", "0", "a whole number"},
        {"--seeds", "9999999", "the most is"},
        {"--shard", "0/2", "K from 1 to N"},
        {"--shard", "3/2", "K from 1 to N"},
        {"--shard", "1/2x", "K from 1 to N"},
        {"-j", "0", "a whole number"},
        {"--chart", "c.png", ".svg"},
        {"--chart", "room.yaml/c.svg", "cannot write"},
        {"-o", "room.yaml/rows.csv", "room.yaml/rows.csv: cannot write"},
        {"-o", "room.yaml", "will not be overwritten"},
        {"--resume", "--", "needs the file"},
        {"--merge", "room.yaml", "room.yaml:1: these are not the columns"},
    };
    write_scenes();
    for (size_t i = 0; i < PN_COUNT(cases); i++) {
        ending result = run_pronav("batch", "room.yaml", "hall.yaml", cases[i][0], cases[i][1]);
        assert_refused(result, cases[i][2]);
        assert_string_equal(result.out, "");
    }
    assert_string_equal(read_text("room.yaml"), ROOM);
    assert_string_equal(list_folder("."), "hall.yaml room.yaml");
}

static void shards_merge_into_the_single_runs_rows(void **state)
{
    (void)state;
    const char *report = run_grid().out;
    assert_int_equal(mkdir("shards", 0777), 0);
    size_t rows = 0;
    for (int shard = 1; shard <= 5; shard++) {
        assert_refused(run_pronav("batch", GRID, "--merge", "shards", "-o", "merged.csv"),
                       format_text("the shards lack %zu of the 12 runs", 12 - rows));
        const char *path = format_text("shards/%d.csv", shard);
        run_pronav("batch", GRID, "--shard", format_text("%d/5", shard), "-o", path);
        rows += read_csv(path).rows;
    }
    assert_int_equal(rows, 12);
    ending merged = run_pronav("batch", GRID, "--merge", "shards", "-o", "merged.csv");
    assert_status(merged, 1);
    assert_true(same_bytes("merged.csv", "whole.csv"));
    assert_string_equal(merged.out, report);
    assert_string_equal(run_pronav("batch", GRID, "--merge", "shards").out, read_text("whole.csv"));
    assert_refused(run_pronav("batch", GRID, "--merge", "shards", "--set", "robot.radius=0.1"),
                   "shards/1.csv:2: this row is from another batch");

    ending empty = run_pronav("batch", "hall.yaml", "--shard", "2/2");
    assert_status(empty, 0);
    assert_int_equal(parse_csv(empty.out).rows, 0);
}

static void gnu_parallel_runs_the_shards(void **state)
{
    (void)state;
    if (run_shell("parallel --version | grep -q GNU").status != 0)
        skip();
    run_grid();
    run_shell("export PARALLEL_HOME=$PWD/settings; mkdir shards settings; parallel -q pronav "
              "batch " GRID_LINE " --shard {}/4 -j 1 --resume -o shards/{}.csv ::: 1 2 3 4");
    assert_string_equal(run_pronav("batch", GRID, "--merge", "shards").out, read_text("whole.csv"));
}

static void the_slurm_script_runs_its_tasks_shard(void **state)
{
    (void)state;
    run_grid();
    assert_int_equal(symlink(PRONAV_SOURCE_DIR "/examples/slurm-array.sh", "job"), 0);
    for (int task = 0; task < 3; task++)
        assert_status(run_shell(format_text("SLURM_ARRAY_TASK_ID=%d SLURM_ARRAY_TASK_MIN=0 "
                                            "SLURM_ARRAY_TASK_MAX=2 SLURM_ARRAY_TASK_COUNT=3 "
                                            "./job 'my shards' " GRID_LINE,
                                            task)),
                      0);
    assert_string_equal(run_pronav("batch", GRID, "--merge", "my shards").out,
                        read_text("whole.csv"));
}

// The last scene is a pipe that nobody writes, so the batch stands still when it gets there.
static process start_stalling_batch(void)
{
    assert_int_equal(mkfifo("last.yaml", 0600), 0);
    process running = start_program((launch){
        .words = WORDS("batch", "room.yaml", "hall.yaml", "last.yaml", "-j", "1", "-o", "r.csv")});
    while (!exists("r.csv.partial") || !strstr(read_text("r.csv.partial"), "hall.yaml"))
        pause_for(running);
    return running;
}

static void a_kill_keeps_the_finished_rows(void **state)
{
    (void)state;
    write_scenes();
    write_text("r.csv", "an earlier result");
    process running = start_stalling_batch();
    assert_refused(run_pronav("batch", "hall.yaml", "-o", "r.csv"), "another batch is writing");
    kill(running.id, SIGKILL);
    assert_status(finish_program(running), -SIGKILL);
    assert_string_equal(read_text("r.csv"), "an earlier result");
    assert_int_equal(read_csv("r.csv.partial").rows, 2);

    assert_int_equal(unlink("last.yaml"), 0);
    write_text("last.yaml", HALL);
    assert_refused(run_pronav("batch", "hall.yaml", "-o", "r.csv"), "--resume");
    assert_status(
        run_pronav("batch", "room.yaml", "hall.yaml", "last.yaml", "-o", "r.csv", "--resume"), 0);
    assert_string_equal(read_text("r.csv"),
                        run_pronav("batch", "room.yaml", "hall.yaml", "last.yaml").out);
    assert_false(exists("r.csv.partial"));
}

static void ctrl_c_keeps_the_finished_rows_and_no_others(void **state)
{
    (void)state;
    write_scenes();
    write_text("days.yaml", "world: {bounds: [0, 0, 200, 4]}\ntime_limit: 1e6\n"
                            "robot: {start: [1, 2], goal: [199, 2], max_speed: 0.001}\n");
    process running = start_program(
        (launch){.words = WORDS("batch", "days.yaml", "hall.yaml", "-j", "2", "-o", "r.csv")});
    while (!exists("r.csv.partial") || !strstr(read_text("r.csv.partial"), "reached"))
        pause_for(running);
    kill(running.id, SIGINT);
    ending result = finish_program(running);
    assert_status(result, -SIGINT);
    assert_contains(result.err, "interrupted; r.csv.partial keeps the finished rows");
    assert_int_equal(read_csv("r.csv.partial").rows, 1);
    assert_false(exists("r.csv"));
}

static void resuming_runs_only_what_is_missing(void **state)
{
    (void)state;
    run_grid();

    // A modified row shows that it was kept, and not run again.
    char *rows = read_text("whole.csv");
    strstr(rows, "timeout,1.")[8] = '7';
    size_t header = strlen(first_lines(rows, 1));
    const size_t cuts[] = {3, header, header + 5, strlen(first_lines(rows, 5)) - 1, strlen(rows)};
    for (size_t i = 0; i < PN_COUNT(cuts); i++) {
        write_bytes("r.csv.partial", rows, cuts[i]);
        assert_status(run_pronav("batch", GRID, "-o", "r.csv", "--resume"), 1);
        assert_string_equal(read_text("r.csv"), i < 3 ? read_text("whole.csv") : rows);
        assert_int_equal(unlink("r.csv"), 0);
    }
    write_text("r.csv", rows);
    assert_status(run_pronav("batch", GRID, "--seeds", "4", "-o", "r.csv", "--resume"), 1);
    assert_int_equal(read_csv("r.csv").rows, 16);
    assert_string_equal(first_lines(read_text("r.csv"), 4), first_lines(rows, 4));

    write_text("room.yaml", ROOM "planner: {known_map: true}\n");
    assert_refused(run_pronav("batch", GRID, "-o", "whole.csv", "--resume"), "another batch");
    assert_int_equal(read_csv("whole.csv").rows, 12);
}

static void a_failed_write_stops_the_batch_and_loses_nothing(void **state)
{
    (void)state;
    run_grid();
    assert_refused(run_program((launch){WORDS("batch", GRID), .out = FULL_DISK}),
                   "standard output: cannot write");
    launch how = {WORDS("batch", GRID, "-o", "r.csv", "--resume"), .file_size_limit = 600};
    assert_refused(run_program(how), "r.csv.partial: cannot write");
    assert_false(exists("r.csv"));
    how.file_size_limit = 0;
    assert_status(run_program(how), 1);
    assert_true(same_bytes("r.csv", "whole.csv"));
}

static void missing_folders_are_created_but_not_left_empty(void **state)
{
    (void)state;
    write_scenes();
    assert_refused(run_pronav("batch", "hall.yaml", "-o", "a/b/r.csv", "--chart", "a/c/r.png"),
                   ".svg");
    assert_false(exists("a"));
    assert_status(run_pronav("batch", "hall.yaml", "-o", "a/b/r.csv", "--chart", "a/c/r.svg"), 0);
    assert_int_equal(read_csv("a/b/r.csv").rows, 1);
    assert_contains(read_xml_text("a/c/r.svg"), "1/1");
}

static void the_chart_does_not_replace_the_rows(void **state)
{
    (void)state;
    write_scenes();
    assert_refused(run_pronav("batch", "hall.yaml", "-o", "./r.svg", "--chart", "r.svg"),
                   "of its own");
    assert_int_equal(read_csv("r.svg").rows, 1);
}

// Closing is watched too, because inotify merges equal events that follow each other.
static int count_readings(const char *path, launch how)
{
    int watcher = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
    assert_true(inotify_add_watch(watcher, path, IN_OPEN | IN_CLOSE) >= 0);
    assert_status(run_program(how), 0);
    int count = 0;
    for (struct inotify_event event; read(watcher, &event, sizeof event) > 0;)
        count += (event.mask & IN_OPEN) != 0;
    close(watcher);
    return count;
}

static void a_scenario_is_read_once_for_each_setting(void **state)
{
    (void)state;
    write_text("hall.yaml", HALL);
    write_text("r.csv", "");
    launch how = {.words = WORDS("batch", "hall.yaml", "--pairs", "1", "-o", "r.csv", "--resume")};
    assert_int_equal(count_readings("hall.yaml", how), 1);
    how.words = WORDS("batch", "hall.yaml", "--pairs", "1", "--vary", "robot.radius=0.1,0.2", "-o",
                      "r.csv");
    assert_int_equal(count_readings("hall.yaml", how), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(there_is_a_row_for_each_combination),
        scratch_test(the_bytes_do_not_depend_on_the_threads),
        scratch_test(the_rates_come_with_their_intervals),
        scratch_test(the_printed_command_reproduces_a_failure),
        scratch_test(a_route_joins_each_pair),
        scratch_test(a_bad_scenario_does_not_end_the_rest),
        scratch_test(bad_options_are_refused_before_any_work),
        scratch_test(shards_merge_into_the_single_runs_rows),
        scratch_test(gnu_parallel_runs_the_shards),
        scratch_test(the_slurm_script_runs_its_tasks_shard),
        scratch_test(a_kill_keeps_the_finished_rows),
        scratch_test(ctrl_c_keeps_the_finished_rows_and_no_others),
        scratch_test(resuming_runs_only_what_is_missing),
        scratch_test(a_failed_write_stops_the_batch_and_loses_nothing),
        scratch_test(missing_folders_are_created_but_not_left_empty),
        scratch_test(the_chart_does_not_replace_the_rows),
        scratch_test(a_scenario_is_read_once_for_each_setting),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
