// Reverse, cars and omnidirectional drives under a controller, and the curves that a car can drive.
#include "tests/support/scenes.h"
#include "tests/support/trips.h"

#include "kinematics/reeds_shepp.h"

static pn_sim *controlled(const char *keys)
{
    pn_sim *sim = sim_for(scenario_from("world: {bounds: [-20, -20, 20, 20]}\nrobot: {start: [0, "
                                        "0], goal: [19, 19], odometry: {noise: 0}, %s}",
                                        keys));
    assert_true(pn_sim_take_control(sim, 0, NULL));
    return sim;
}

static const pn_state *obey_for(pn_sim *sim, pn_order order, double seconds)
{
    *pn_sim_order(sim, 0) = order;
    for (int step = 0; step < (int)(20 * seconds); step++)
        assert_true(pn_sim_step(sim, NULL));
    return pn_sim_state(sim, 0);
}

// At a constant steering angle, the rear axle follows a circle of radius wheelbase / tan(steering).
static void a_car_follows_the_bicycle_models_circle(void **state)
{
    (void)state;
    const double cases[][3] = {
        {0.5, 0.25, 2}, {0.5, 9, 0.8}, {-0.5, 0.25, -2}}; // speed, turn rate, radius
    for (size_t i = 0; i < PN_COUNT(cases); i++) {
        pn_sim *sim = controlled(
            "drive: car, min_turn_radius: 0.8, wheelbase: 0.3, max_reverse_speed: 0.5, track: 0.2");
        const pn_state *end = obey_for(
            sim, (pn_order){PN_ORDER_STEER, .speed = cases[i][0], .turn_rate = cases[i][1]}, 4);
        double radius = cases[i][2];
        double turn = cases[i][0] * (4 - 0.25) / radius; // It takes 0.5 s to reach its speed.
        assert_near(end->x, radius * sin(turn), 1e-9);
        assert_near(end->y, radius * (1 - cos(turn)), 1e-9);
        assert_near(pn_wrap(end->heading - turn), 0, 1e-9);
        assert_near(end->steering, atan(0.3 / radius), 1e-9);
        assert_near(end->wheel_speeds[0], cases[i][0] * hypot(radius - 0.1, 0.3) / fabs(radius),
                    1e-9);
        assert_near(hypot(end->odom_x - end->x, end->odom_y - end->y), 0, 1e-9);
    }
}

static void a_car_never_turns_inside_its_radius(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (int smooth = 0; smooth < 2; smooth++) {
        pn_sim *sim = controlled(
            format_text("drive: car, min_turn_radius: 0.5, max_reverse_speed: 0.4, max_accel: 4%s",
                        smooth ? ", max_turn_accel_deg: 60" : ""));
        assert_true(obey_for(sim, (pn_order){PN_ORDER_STEER, .turn_rate = 1}, 1)->heading == 0);
        pn_order order = {.kind = PN_ORDER_STEER};
        for (int step = 0; step < 600; step++) {
            pn_state before = *pn_sim_state(sim, 0);
            order.speed = step % 20 ? order.speed : draw_int(&seed, -1, 2) * 0.5;
            order.turn_rate = step % 30 ? order.turn_rate : draw_real(&seed, -2, 2);
            const pn_state *after = obey_for(sim, order, 0.05);
            assert_true(fabs(after->turn_rate) * 0.5 <= fabs(after->speed) + 1e-9);
            assert_near(after->speed, before.speed, 4 * 0.05 + 1e-9);
            assert_near(after->turn_rate, before.turn_rate,
                        smooth ? pn_radians(60) * 0.05 + 1e-9 : 4);
        }
        assert_true(pn_sim_summary(sim, 0)->path_length > 4);
    }
}

static void a_leg_that_is_too_tight_for_a_car_is_refused(void **state)
{
    (void)state;
    pn_sim *sim = controlled("drive: car, min_turn_radius: 1");
    pn_order leg = {PN_ORDER_LEG,    0.5,      .mode = PN_MOVE_TO_GOAL, .target_x = 0.5,
                    .target_y = 0.5, .gain = 2};
    assert_true(obey_for(sim, leg, 1)->x == 0);
    assert_true(pn_sim_summary(sim, 0)->refused_orders > 0);
    leg.target_x = leg.target_y = 1.5;
    assert_near(obey_for(sim, leg, 8)->heading, PN_PI / 2, 0.02);
}

static void reverse_needs_its_key_and_a_stop(void **state)
{
    (void)state;
    assert_true(obey_for(controlled(""), (pn_order){PN_ORDER_STEER, .speed = -1}, 1)->x == 0);
    pn_sim *sim = controlled("max_reverse_speed: 0.2");
    assert_near(obey_for(sim, (pn_order){PN_ORDER_STEER, .speed = 1}, 1)->x, 0.375, 1e-9);
    const pn_state *end = obey_for(sim, (pn_order){PN_ORDER_STEER, .speed = -1}, 2);
    assert_near(end->speed, -0.2, 1e-12);
    assert_near(end->x, 0.375 + 0.125 - 0.02 - 0.2 * 1.3, 1e-9);
    assert_near(end->heading, 0, 1e-12);
}

// An arc with N = 2 turns by twice its lead.
static void in_reverse_the_law_guides_the_course(void **state)
{
    (void)state;
    pn_order leg = {PN_ORDER_LEG,   -0.5,          .mode = PN_MOVE_TO_INTERGOAL,
                    .target_x = -2, .target_y = 2, .gain = 2};
    const pn_state *end =
        obey_for(controlled("max_reverse_speed: 0.5, goal_tolerance: 0.001"), leg, 9);
    assert_near(hypot(end->x + 2, end->y - 2), 0, 0.001);
    assert_near(end->heading, -PN_PI / 2, 0.001);
}

static void an_omni_drive_shares_its_limits_between_two_directions(void **state)
{
    (void)state;
    pn_order diagonal = {PN_ORDER_STEER, .speed = 0.375, .side_speed = 0.5};
    assert_true(obey_for(controlled(""), diagonal, 1)->y == 0);
    pn_sim *sim = controlled("drive: omni");
    const pn_state *end = obey_for(sim, diagonal, 2);
    assert_near(end->side_speed, 0.4, 1e-12);
    assert_near(end->x, 0.6 * 0.875, 1e-9);
    assert_near(end->y, 0.8 * 0.875, 1e-9);
    assert_near(end->wheel_speeds[0], -0.1, 1e-12);

    // From (0.3, 0.4) to (0.3, -0.4), the speed is hypot(0.3, t) for t from -0.4 to 0.4.
    obey_for(sim, (pn_order){PN_ORDER_STEER, .speed = 0.3, .side_speed = -0.4}, 0.8);
    assert_near(pn_sim_summary(sim, 0)->path_length, 0.875 + 0.2 + 0.09 * asinh(4.0 / 3), 1e-9);
}

static pn_pose end_of(pn_pose pose, const pn_word *word)
{
    for (size_t i = 0; i < PN_COUNT(word->arcs); i++)
        pose = pn_along_arc(pose, word->arcs[i], 1);
    return pose;
}

static void every_word_ends_at_its_target(void **state)
{
    (void)state;
    uint64_t seed = 1;
    pn_word words[PN_MAX_WORDS];
    for (int i = 0; i < 300; i++) {
        pn_pose from = {{1, 2}, draw_real(&seed, -3, 3)};
        pn_pose to = {.heading = draw_real(&seed, -3, 3)};
        to.at = pn_step(from.at, pn_direction(i), draw_real(&seed, 0, 5));
        double radius = i % 3 * 0.6;
        int count = pn_words_to_pose(from, to, radius, words);
        assert_true(count > 0);
        for (int k = 0; k < count; k++) {
            assert_near(pn_distance(end_of(from, &words[k]).at, to.at), 0, 1e-7);
            assert_near(pn_wrap(end_of(from, &words[k]).heading - to.heading), 0, 1e-7);
        }
        for (int k = pn_words_to_point(from, to.at, radius, words); k-- > 0;)
            assert_near(pn_distance(end_of(from, &words[k]).at, to.at), 0, 1e-7);
    }
}

// A half turn on one place takes 7 pi / 3 radii forwards only, and pi radii with reverse.
static void the_shortest_words_have_the_known_lengths(void **state)
{
    (void)state;
    pn_word words[PN_MAX_WORDS];
    double least[2] = {INFINITY, INFINITY};
    for (int k = pn_words_to_pose((pn_pose){{0, 0}, 0}, (pn_pose){{0, 0}, PN_PI}, 1, words);
         k-- > 0;) {
        const pn_arc *arcs = words[k].arcs;
        bool reverses = arcs[0].length < 0 || arcs[1].length < 0 || arcs[2].length < 0;
        least[reverses] = pn_min(least[reverses], fabs(arcs[0].length) + fabs(arcs[1].length) +
                                                      fabs(arcs[2].length));
    }
    assert_near(least[false], 7 * PN_PI / 3, 1e-9);
    assert_near(least[true], PN_PI, 1e-9);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_car_follows_the_bicycle_models_circle),
        scratch_test(a_car_never_turns_inside_its_radius),
        scratch_test(a_leg_that_is_too_tight_for_a_car_is_refused),
        scratch_test(reverse_needs_its_key_and_a_stop),
        scratch_test(in_reverse_the_law_guides_the_course),
        scratch_test(an_omni_drive_shares_its_limits_between_two_directions),
        scratch_test(every_word_ends_at_its_target),
        scratch_test(the_shortest_words_have_the_known_lengths),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
