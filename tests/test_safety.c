// The stopping-distance check.
#include "tests/support/situations.h"

#include "planner/local/safety.h"

// A wall stands 1 m ahead of the robot's centre. Its radius is 0.2, and it brakes at 1 m/s^2.
static pn_situation *facing_a_wall(const char *keys, double speed)
{
    return situation_at_start(
        scenario_from("world: {bounds: [0, 0, 20, 20], obstacles: [wall: [11, "
                      "0, 11, 20]]}\n"
                      "robot: {start: [10, 10], goal: [5, 10], max_speed: 3, %s}",
                      keys),
        speed);
}

static void the_free_length_ends_short_of_a_wall(void **state)
{
    (void)state;
    pn_situation *in = facing_a_wall("", 0);
    double length = pn_free_length(in, in->now.manoeuvre, &in->now.motion, 5);
    assert_near(length, 1 - 0.208 - 0.025, 0.025 + 1e-9);
}

static void unseen_space_is_not_free(void **state)
{
    (void)state;
    pn_situation *in = facing_a_wall("heading_deg: 180, sonar: {range: 0.5}", 0);
    assert_near(pn_free_length(in, in->now.manoeuvre, &in->now.motion, 5), 0.5 - 0.208, 1e-9);
}

static void a_leg_starts_only_at_a_speed_from_which_it_can_stop(void **state)
{
    (void)state;
    pn_situation *slow = facing_a_wall("", sqrt(2 * 0.7));
    pn_situation *fast = facing_a_wall("", sqrt(2 * 0.8));
    assert_true(pn_can_start(slow, slow->now.manoeuvre));
    assert_false(pn_can_start(fast, fast->now.manoeuvre));
}

// On a circle of radius 1, braking at a changes the turn rate at a radians a second per second.
static void braking_on_a_curve_allows_for_the_turn_acceleration(void **state)
{
    (void)state;
    const char *const limits[] = {"max_turn_accel_deg: 360", "max_turn_accel_deg: 10"};
    for (int i = 0; i < 2; i++) {
        pn_situation *in = facing_a_wall(limits[i], 1);
        pn_manoeuvre circle = {.guided = pn_guided_leg(in->now.motion.pose, (pn_vec){11, 11}, 2)};
        pn_curve_bounds bounds = pn_curve_bounds_of(&circle, &in->now.motion, 0.01);
        assert_near(pn_stopping_distance(&in->config->body, bounds, 1),
                    i == 0 ? 0.5 : 0.5 / pn_radians(10), 1e-9);
        assert_int_equal(pn_can_start(in, &circle), i == 0);
    }
}

// The planner is left out: the robot keeps to one leg that runs into things.
static void no_leg_can_drive_the_robot_into_a_wall(void **state)
{
    (void)state;
    uint64_t seed = 1;
    int stopped_short = 0;
    for (int i = 0; i < 40; i++) {
        pn_scenario *room = cluttered_room(
            &seed, 25, i % 2 ? "max_speed: 3, max_turn_accel_deg: 40" : "max_speed: 3");
        pn_situation *in = situation_at_start(room, 0);
        pn_motion *motion = &in->now.motion;
        double bearing = motion->pose.heading + draw_real(&seed, -1.3, 1.3);
        pn_vec target = pn_step(motion->pose.at, pn_direction(bearing), draw_real(&seed, 3, 8));
        pn_manoeuvre leg = {.guided = pn_guided_leg(motion->pose, target, draw_real(&seed, 2, 4))};
        in->now.manoeuvre = &leg;
        pn_flow *flow = pn_flow_create(0.2);
        pn_safety safety = {0};
        for (int tick = 0; tick < 400; tick++) {
            double left = pn_distance_left(&leg, motion) - 0.025;
            pn_command command = {INFINITY, .distance = pn_min(pn_safe_distance(&safety, in), left),
                                  .least_range = 0.025};
            pn_drive drive = pn_control_speed(&in->config->body, &leg, motion, &command, 0.05);
            *motion = pn_flow_advance(flow, &leg.guided, motion, drive, 0.05).to;
            assert_true(pn_world_distance(&room->world, motion->pose.at, motion->pose.at, 1) > 0.2);
        }
        stopped_short += motion->odometer > 0.3 && pn_distance_left(&leg, motion) > 0.1;
        pn_flow_free(flow);
    }
    assert_true(stopped_short > 20);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_free_length_ends_short_of_a_wall),
        scratch_test(unseen_space_is_not_free),
        scratch_test(a_leg_starts_only_at_a_speed_from_which_it_can_stop),
        scratch_test(braking_on_a_curve_allows_for_the_turn_acceleration),
        scratch_test(no_leg_can_drive_the_robot_into_a_wall),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
