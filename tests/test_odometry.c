// The odometry's errors against their closed forms, and its logs.
#include "tests/support/records.h"
#include "tests/support/scenes.h"
#include "tests/support/trips.h"

#include <stdlib.h>
#include <string.h>

// 8 m straight ahead, with the wheels 0.3 m apart.
static const char LINE[] = "world: {bounds: [0, 0, 10, 8]}\nrobot: {start: [1, 4], goal: [9, 4]}\n";
static const double TRACK = 0.3;

static const pn_state *last_sample(const trip *run)
{
    return &run->samples.items[run->samples.count - 1];
}

static void perfect_wheels_give_the_true_pose(void **state)
{
    (void)state;
    const char *const settings[] = {"robot.odometry={noise: 0}", "robot.odometry=false"};
    for (size_t i = 0; i < PN_COUNT(settings); i++) {
        const trip *run =
            take_trip(scenario_file("scenes/examples/patrol.yaml", WORDS(settings[i])));
        assert_true(run->samples.count > 1000);
        for (const pn_state *now = run->samples.items; now <= last_sample(run); now++) {
            assert_near(hypot(now->odom_x - now->x, now->odom_y - now->y), 0, 1e-10);
            assert_near(pn_wrap(now->odom_heading - now->heading), 0, 1e-10);
        }
    }
}

static void unequal_wheels_turn_a_line_into_a_circle(void **state)
{
    (void)state;
    const trip *run = take_trip(
        scenario_of(LINE, "robot.odometry={noise: 0, left_scale: 0.99, right_scale: 1.03}"));
    double radius = 1.01 * TRACK / 0.04;
    for (const pn_state *now = run->samples.items; now <= last_sample(run); now++) {
        double turn = 0.04 * (now->x - 1) / TRACK;
        assert_near(now->odom_heading, turn, 1e-10);
        assert_near(now->odom_x, 1 + radius * sin(turn), 1e-5);
        assert_near(now->odom_y, 4 + radius * (1 - cos(turn)), 1e-5);
    }
}

static void a_wrong_track_scales_each_turn(void **state)
{
    (void)state;
    const pn_state *end = last_sample(
        take_trip(scenario_of(LINE, "robot={start: [1, 4], goal: {at: [1, 4], heading_deg: 120}, "
                                    "odometry: {noise: 0, track_scale: 1.2}}")));
    assert_near(pn_degrees(end->odom_heading), 100, 1e-6);
    assert_near(hypot(end->odom_x - 1, end->odom_y - 4), 0, 1e-12);
}

// After a distance s, the variances are k^2 s / 2 along the line, and 2 k^2 s / track^2 in heading.
static void the_noise_has_the_same_spread_at_any_tick_rate(void **state)
{
    (void)state;
    const int runs = 300;
    const double noise = 0.002;
    for (int rate = 20; rate <= 80; rate *= 4) {
        pn_scenario *scenario = scenario_from(
            "world: {bounds: [0, 0, 10, 8]}\nrobot: {start: [1, 4], goal: [2, 4], max_speed: 2, "
            "sonar: {rate: %d, range: 1}, odometry: {noise: %g}}",
            rate, noise);
        double along = 0;
        double heading = 0;
        for (scenario->seed = 1; scenario->seed <= (uint64_t)runs; scenario->seed++) {
            const pn_state *end = last_sample(take_trip(scenario));
            double variance = noise * noise * (end->x - 1);
            along += pow(end->odom_x - end->x, 2) / (variance / 2);
            heading += pow(end->odom_heading, 2) / (2 * variance / TRACK / TRACK);
        }
        assert_near(along / runs, 1, 0.25); // three standard errors
        assert_near(heading / runs, 1, 0.25);
    }
}

static const char *last_field(const char *path, const char *column)
{
    csv table = read_csv(path);
    return csv_text(table, table.rows - 1, column);
}

static void it_depends_on_the_seed_and_changes_nothing_else(void **state)
{
    (void)state;
    write_text("plain.yaml", LINE);
    const char *with = "robot.odometry=true";
    assert_status(run_pronav("run", "plain.yaml", "-o", "none", "--tum"), 0);
    assert_status(run_pronav("run", "plain.yaml", "-o", "a", "--set", with), 0);
    assert_status(run_pronav("run", "plain.yaml", "-o", "b", "--set", with, "--sample-rate", "7"),
                  0);
    assert_status(run_pronav("run", "plain.yaml", "-o", "c", "--set", with, "--seed", "2"), 0);
    assert_string_equal(read_text("a/transitions.csv"), read_text("none/transitions.csv"));
    assert_string_equal(last_field("none/trajectory.csv", "odom_y"), "");
    assert_false(exists("none/odometry.tum"));
    const char *estimate = last_field("a/trajectory.csv", "odom_y");
    assert_string_equal(last_field("b/trajectory.csv", "odom_y"), estimate);
    assert_string_not_equal(last_field("c/trajectory.csv", "odom_y"), estimate);
}

static void the_tum_files_pair_the_estimate_with_the_truth(void **state)
{
    (void)state;
    write_text("line.yaml", LINE);
    assert_status(run_pronav("run", "line.yaml", "-o", "out", "--tum", "--set",
                             "robot.odometry={noise: 0, left_scale: 1.1, right_scale: 1.1}"),
                  0);
    char *truth = strchr(read_text("out/trajectory.tum"), '\n');
    char *estimate = strchr(read_text("out/odometry.tum"), '\n');
    int rows = 0;
    for (; truth[1]; rows++) {
        assert_near(strtod(estimate, &estimate), strtod(truth, &truth), 0);
        assert_near(strtod(estimate, &estimate) - 1, 1.1 * (strtod(truth, &truth) - 1), 1e-8);
        truth = strchr(truth, '\n');
        estimate = strchr(estimate, '\n');
    }
    assert_string_equal(estimate, "\n");
    assert_true(rows > 300);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(perfect_wheels_give_the_true_pose),
        scratch_test(unequal_wheels_turn_a_line_into_a_circle),
        scratch_test(a_wrong_track_scales_each_turn),
        scratch_test(the_noise_has_the_same_spread_at_any_tick_rate),
        scratch_test(it_depends_on_the_seed_and_changes_nothing_else),
        scratch_test(the_tum_files_pair_the_estimate_with_the_truth),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
