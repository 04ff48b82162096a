// The navigation law: the paper's tables, and the integrator against the closed form.
#include "tests/support/check.h"

#include "kinematics/speed_control.h"

static const pn_body BODY = {.radius = 0.2,
                             .track = 0.3,
                             .max_speed = 1,
                             .max_accel = 2,
                             .max_turn_rate = PN_PI,
                             .max_turn_accel = INFINITY};

// Drives at a steady speed, in ticks, until the leg arrives.
static pn_motion drive(const pn_leg *leg, double speed, double tick, double arrival_range)
{
    pn_flow *flow = pn_flow_create(BODY.radius);
    pn_segment segment = {.to = {.pose = leg->start, .speed = speed}};
    pn_drive wheels = {.arrival_range = arrival_range};
    for (int i = 0; i < 1000000 && !segment.arrived; i++) {
        pn_motion from = segment.to;
        segment = pn_flow_advance(flow, leg, &from, wheels, tick);
    }
    assert_true(segment.arrived);
    assert_false(pn_flow_failed(flow));
    pn_flow_free(flow);
    return segment.to;
}

static pn_leg random_leg(uint64_t *seed, double widest_lead)
{
    pn_vec start = {draw_real(seed, -50, 50), draw_real(seed, -50, 50)};
    double bearing = draw_real(seed, -PN_PI, PN_PI);
    pn_vec target = pn_step(start, pn_direction(bearing), draw_real(seed, 0.5, 30));
    double heading = pn_wrap(bearing + draw_real(seed, -widest_lead, widest_lead));
    return pn_guided_leg((pn_pose){start, heading}, target, exp(draw_real(seed, 0.4, 3.5)));
}

static void the_papers_tables_are_reproduced(void **state)
{
    (void)state;
    const struct {
        pn_vec from;
        double heading_deg;
        pn_vec to;
        double gain, offset, arrival_deg;
    } rows[] = {
        {{0, 0}, 30, {1.492956, 14.925558}, 2, NAN, 138.44},
        {{1.512943, 14.907659}, 138.441633, {5, 50}, 2, -0.527637, NAN},
        {{0, 0}, 0, {20, 70}, 2, -2.584993, NAN},
        {{0.14, 0}, 0, {-6.966854, 47.319455}, 3, -5.159613, 147.94},
        {{-6.946701, 47.306770}, 147.939950, {-6.963657, 52.712507}, 3, NAN, 61.38},
        {{-6.963808, 52.712231}, 61.375083, {20, 70}, 2, -0.069258, NAN},
    };
    for (size_t i = 0; i < PN_COUNT(rows); i++) {
        pn_pose start = {rows[i].from, pn_radians(rows[i].heading_deg)};
        pn_leg leg = pn_guided_leg(start, rows[i].to, rows[i].gain);
        if (!isnan(rows[i].offset))
            assert_near(leg.offset, rows[i].offset, 0.01);
        if (!isnan(rows[i].arrival_deg))
            assert_near(pn_degrees(drive(&leg, 7, 0.05, 0.02).pose.heading), rows[i].arrival_deg,
                        0.3);
    }
}

static void integrated_legs_match_the_closed_form(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 200; i++) {
        pn_leg leg = random_leg(&seed, 2.5);
        double range = leg.range * draw_real(&seed, 0.001, 0.9);
        pn_motion end = drive(&leg, draw_real(&seed, 0.5, 8), draw_real(&seed, 0.02, 0.5), range);
        pn_pose exact = pn_leg_at_range(&leg, range);
        assert_near(pn_distance(end.pose.at, exact.at), 0, 1e-8 * end.odometer);
        assert_near(pn_wrap(end.pose.heading - exact.heading), 0, 1e-7);
    }
}

static void a_gain_of_two_drives_a_circle(void **state)
{
    (void)state;
    pn_leg leg = pn_guided_leg((pn_pose){{0, 0}, 0}, (pn_vec){0, 6}, 2);
    pn_motion end = drive(&leg, 1, 0.05, 3 * sqrt(2));
    assert_near(end.pose.at.x, 3, 1e-9);
    assert_near(end.pose.at.y, 3, 1e-9);
    assert_near(end.odometer, 3 * PN_PI / 2, 1e-9);
    assert_near(pn_turn_rate(&leg, &end), 1.0 / 3, 1e-9);
}

static void the_line_of_sight_may_cross_half_a_turn(void **state)
{
    (void)state;
    pn_leg leg = pn_guided_leg((pn_pose){{9, 4}, pn_radians(120)}, (pn_vec){1, 4.1}, 2.5);
    pn_motion end = drive(&leg, 1, 0.05, 0.01);
    assert_true(leg.line_of_sight + end.progress > PN_PI);
    assert_near(pn_wrap(end.pose.heading - pn_leg_at_range(&leg, 0.01).heading), 0, 1e-8);
}

static void a_walk_keeps_to_its_step_and_to_the_driven_path(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (int i = 0; i < 30; i++) {
        pn_leg leg = random_leg(&seed, 1.4);
        pn_manoeuvre plain = {.guided = leg};
        pn_walk walk = pn_walk_from(&plain, &(pn_motion){.pose = leg.start});
        for (double before = 0; pn_walk_on(&walk, &plain, 0.05, 0.1); before = walk.length)
            assert_true(walk.length - before <= 0.05 + 1e-12);
        pn_motion end = drive(&leg, 2, 0.1, 0.1);
        assert_near(pn_distance(walk.pose.at, end.pose.at), 0, 1e-8);
        assert_true(walk.length <= end.odometer + 1e-9 && walk.length > end.odometer * 0.99);
    }
}

// Whatever the gain and however it starts, a leg keeps the limits and rests where it should.
static void speed_control_keeps_every_limit(void **state)
{
    (void)state;
    uint64_t seed = 4;
    pn_flow *flow = pn_flow_create(BODY.radius);
    for (int i = 0; i < 60; i++) {
        pn_leg leg = random_leg(&seed, 2.2);
        leg = pn_guided_leg(leg.start, leg.target, i % 3 ? leg.gain : 1.3);
        pn_motion motion = {.pose = leg.start};
        double range = leg.range;
        for (int tick = 0; tick < 100000 && (motion.speed > 0 || range > 0.021); tick++) {
            pn_command command = {INFINITY, .distance = range - 0.02, .least_range = 0.02};
            pn_drive wheels =
                pn_control_speed(&BODY, &(pn_manoeuvre){.guided = leg}, &motion, &command, 0.05);
            motion = pn_flow_advance(flow, &leg, &motion, wheels, 0.05).to;
            range = pn_distance(motion.pose.at, leg.target);
            assert_true(fabs(wheels.accel) <= BODY.max_accel);
            assert_true(motion.speed <= BODY.max_speed + 1e-12);
            assert_true(fabs(pn_turn_rate(&leg, &motion)) <= BODY.max_turn_rate * (1 + 1e-6));
        }
        assert_near(range, 0.0205, 0.0005 + 1e-9);
    }
    pn_flow_free(flow);
}

static void the_outer_wheels_run_faster(void **state)
{
    (void)state;
    double wheels[4];
    pn_wheel_speeds(&BODY, (pn_vec){1, 0}, 2, wheels);
    const double expected[4] = {0.7, 1.3, 0.7, 1.3};
    for (int i = 0; i < 4; i++)
        assert_near(wheels[i], expected[i], 1e-15);
}

static void directions_agree_with_the_c_library(void **state)
{
    (void)state;
    uint64_t seed = 9;
    for (int i = 0; i < 200000; i++) {
        double angle =
            i < 100 ? (i - 50) * PN_PI / 4 : draw_real(&seed, -1, 1) * pow(10, i % 9 - 2);
        pn_vec way = pn_direction(angle);
        assert_true(fabsl(way.x - cosl(angle)) < 2.5e-16 && fabsl(way.y - sinl(angle)) < 2.5e-16);
    }
    assert_true(pn_same_vec(pn_direction(0), (pn_vec){1, 0}));
    assert_true(isnan(pn_direction(NAN).x));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(directions_agree_with_the_c_library),
        cmocka_unit_test(the_papers_tables_are_reproduced),
        cmocka_unit_test(integrated_legs_match_the_closed_form),
        cmocka_unit_test(a_gain_of_two_drives_a_circle),
        cmocka_unit_test(the_line_of_sight_may_cross_half_a_turn),
        cmocka_unit_test(a_walk_keeps_to_its_step_and_to_the_driven_path),
        cmocka_unit_test(speed_control_keeps_every_limit),
        cmocka_unit_test(the_outer_wheels_run_faster),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
