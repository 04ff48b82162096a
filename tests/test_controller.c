// A controller of one's own: exact answers to plain orders, and the limits under any at all.
#include "tests/support/scenes.h"

#include <string.h>

static const char FIELD[] = "world: {bounds: [-50, -50, 50, 50]}\n"
                            "robot: {start: [0, 0], goal: [40, 40], sonar: {count: 4, range: 1}}\n"
                            "time_limit: 10\n";

// A controller's state, which also watches the run and checks every sample.
typedef struct trial {
    pn_order order; // that a constant controller gives
    uint64_t seed;  // of a wild one
    double fickleness;
    int decisions, starts, stops;
    int statuses[PN_ORDER_REFUSED + 1];

    pn_robot_info info;
    int transitions;
    pn_transition leg;
    double line_of_sight;
    pn_state last;
} trial;

static bool start(void **self, const pn_robot_info *info, pn_error *error)
{
    (void)error;
    trial *own = *self;
    own->starts++;
    own->info = *info;
    return true;
}

static void stop(void *self)
{
    trial *own = self;
    own->stops++;
}

static void hold(void *self, const pn_observation *seen, pn_order *order)
{
    trial *own = self;
    own->decisions++;
    own->statuses[seen->status]++;
    *order = own->order;
}

static void note_leg(const pn_transition *transition, void *user)
{
    trial *own = user;
    assert_int_equal(transition->from, own->leg.to);
    assert_true(transition->guided || transition->to == PN_STOPPED ||
                transition->to == PN_PATH_SMOOTHING);
    own->transitions++;
    own->leg = *transition;
    own->line_of_sight =
        atan2(transition->target_y - transition->y, transition->target_x - transition->x);
}

static void check_sample(const pn_state *now, void *user)
{
    const double slack = 1 + 1e-6;
    const double rounding = 1e-8;
    trial *own = user;
    const pn_robot_info *limits = &own->info;
    const pn_state *last = &own->last;
    double span = now->time - last->time;
    double turn = pn_wrap(now->heading - last->heading);
    pn_vec step = {now->x - last->x, now->y - last->y};
    double sideways = pn_cross(pn_direction(last->heading + turn / 2), step);
    assert_near(now->speed, limits->max_speed / 2, limits->max_speed / 2 * slack);
    assert_near(now->turn_rate, 0, limits->max_turn_rate * slack);
    assert_near(now->speed, last->speed, limits->max_accel * span * slack + rounding);
    if (now->mode != PN_STOPPED) // The time limit may cut a turn off.
        assert_near(now->turn_rate, last->turn_rate,
                    limits->max_turn_accel * (span + 1e-6) * slack);
    assert_near(turn, 0, limits->max_turn_rate * span * slack + rounding);
    assert_near(pn_length(step), 0, limits->max_speed * span * slack + rounding);
    assert_near(sideways, 0, pn_length(step) * limits->max_turn_rate * span / 2 + rounding);
    if (own->leg.guided) {
        double bearing = atan2(own->leg.target_y - now->y, own->leg.target_x - now->x);
        own->line_of_sight += pn_wrap(bearing - own->line_of_sight);
        assert_near(pn_wrap(own->leg.gain * own->line_of_sight + own->leg.offset - now->heading), 0,
                    1e-6);
    }
    own->last = *now;
}

typedef void decider(void *self, const pn_observation *seen, pn_order *order);

static pn_controller controller_of(trial *own, decider *decide)
{
    return (pn_controller){PN_API_VERSION, "trial", own, start, decide, stop, NULL};
}

// Only these two monitors can a controller breach, and it does so just when its outcome says.
static void check_monitors(const pn_sim *sim, pn_outcome outcome)
{
    for (int i = 0; i < pn_sim_verdict_count(sim); i++) {
        const pn_verdict *verdict = pn_sim_verdict(sim, 0, i);
        bool is_due = (strcmp(verdict->monitor, "arrives") == 0 && outcome != PN_REACHED) ||
                      (strcmp(verdict->monitor, "no_contact") == 0 && outcome == PN_COLLIDED);
        if (verdict->breached != is_due)
            fail_msg("%s: %s", verdict->monitor, verdict->detail);
    }
}

static pn_summary drive(const pn_scenario *scenario, trial *own, decider *decide)
{
    pn_controller controller = controller_of(own, decide);
    pn_error error = {""};
    pn_sim *sim = pn_sim_create(scenario, &error);
    if (!sim || !pn_sim_control(sim, 0, &controller, &error) ||
        !pn_sim_watch_transitions(sim, note_leg, own) ||
        !pn_sim_watch_samples(sim, 130, check_sample, own) || !pn_sim_run(sim, &error))
        fail_msg("%s", error.message);
    pn_summary summary = *pn_sim_summary(sim, 0);
    check_monitors(sim, summary.outcome);
    pn_sim_free(sim);
    assert_int_equal(own->stops, 1);
    assert_int_equal(own->leg.to, PN_STOPPED);
    return summary;
}

static void steering_is_one_leg_however_long(void **state)
{
    (void)state;
    trial own = {.order = {PN_ORDER_STEER, .speed = 0.4, .turn_rate = 0.5}};
    assert_int_equal(drive(scenario_of(FIELD, NULL), &own, hold).outcome, PN_TIMEOUT);
    assert_int_equal(own.transitions, 2);
    assert_int_equal(own.decisions, 200);

    // The integral of v (cos wt, sin wt), with v = t until 0.4 s.
    double w = 0.5;
    assert_near(own.last.x, (cos(0.4 * w) - 1) / (w * w) + 0.4 * sin(10 * w) / w, 1e-9);
    assert_near(own.last.y, sin(0.4 * w) / (w * w) - 0.4 * cos(10 * w) / w, 1e-9);
    assert_near(own.last.heading, pn_wrap(10 * w), 1e-9);
}

static void steering_is_held_to_the_limits(void **state)
{
    (void)state;
    trial spin = {.order = {PN_ORDER_STEER, .speed = -1, .turn_rate = -INFINITY}};
    assert_near(drive(scenario_of(FIELD, "time_limit=1"), &spin, hold).path_length, 0, 0);
    assert_near(spin.last.heading, -PN_PI / 2, 1e-9);

    trial dash = {.order = {PN_ORDER_STEER, .speed = INFINITY}};
    drive(scenario_of(FIELD, NULL), &dash, hold);
    assert_near(dash.last.x, 0.5 * 10 - 0.125, 1e-9);
}

static void a_limit_on_turn_acceleration_ramps_the_turn_rate(void **state)
{
    (void)state;
    trial own = {.order = {PN_ORDER_STEER, .turn_rate = PN_PI / 2}};
    drive(scenario_of(FIELD, "robot.max_turn_accel_deg=45"), &own, hold);
    assert_near(own.last.heading, pn_wrap(PN_PI / 2 * (10 - 1)), 1e-9);
    assert_near(own.info.max_turn_accel, PN_PI / 4, 1e-15);
}

static void a_blind_controller_collides(void **state)
{
    (void)state;
    trial own = {.order = {PN_ORDER_STEER, .speed = 1}};
    const pn_scenario *scenario = scenario_of(FIELD, "world.obstacles.+.wall=[2, -1, 2, 1]");
    assert_int_equal(drive(scenario, &own, hold).outcome, PN_COLLIDED);
    assert_near(own.last.x, 1.8, 1e-9);
}

static void a_leg_of_gain_two_is_a_circle_and_ends_at_rest(void **state)
{
    (void)state;
    trial own = {.order = {PN_ORDER_LEG, 1, NAN, PN_OBSTACLE_AVOIDANCE, 1, 1, 2, 0}};
    pn_summary summary = drive(scenario_of(FIELD, NULL), &own, hold);
    assert_int_equal(own.transitions, 2);
    assert_near(summary.mode_time[PN_OBSTACLE_AVOIDANCE], 10, 1e-9);
    assert_near(hypot(own.last.x, own.last.y - 1), 1, 1e-9);
    assert_near(hypot(own.last.x - 1, own.last.y - 1), 0, 0.05);
    assert_near(own.last.speed, 0, 0);
    assert_true(own.statuses[PN_ORDER_DONE] > 100);
}

static void pursue(void *self, const pn_observation *seen, pn_order *order)
{
    (void)self;
    if (hypot(order->target_x - seen->goal_x, order->target_y - seen->goal_y) > 0.02) {
        order->target_x = seen->goal_x + seen->goal_vx;
        order->target_y = seen->goal_y + seen->goal_vy;
    }
}

static void errands_and_moving_goals_are_the_coordinators(void **state)
{
    (void)state;
    trial own = {0};
    pn_summary summary = drive(
        scenario_of("world: {bounds: [-50, -50, 50, 50]}\nrobot:\n  start: [0, 0]\n"
                    "  goals: [[2, 0], [2, 0], [4, 1], {path: [[6, 1], [40, 1]], speed: 0.1}]\n",
                    NULL),
        &own, pursue);
    assert_int_equal(summary.outcome, PN_REACHED);
    assert_int_equal(summary.goals_reached, 4);
}

static void turn_on_the_spot(void *self, const pn_observation *seen, pn_order *order)
{
    (void)self;
    assert_near(seen->goal_heading, -PN_PI / 2, 1e-12);
    assert_near(seen->info->heading_tolerance, pn_radians(5), 1e-12);
    *order = (pn_order){.kind = PN_ORDER_STEER, .turn_rate = -0.5};
}

static void a_controller_must_turn_to_the_goals_heading_itself(void **state)
{
    (void)state;
    trial own = {0};
    pn_summary summary =
        drive(scenario_of(FIELD, "robot={start: [0, 0], goal: {at: [0, 0], heading_deg: 270}}"),
              &own, turn_on_the_spot);
    assert_int_equal(summary.outcome, PN_REACHED);
    assert_near(summary.time, 3, 1e-9); // the first tick after 85 degrees
}

static void give_up_later(void *self, const pn_observation *seen, pn_order *order)
{
    (void)self;
    *order = (pn_order){seen->state->time < 2 ? PN_ORDER_STEER : PN_ORDER_GIVE_UP, .speed = 0.5};
}

static void giving_up_brakes_first(void **state)
{
    (void)state;
    trial own = {0};
    pn_summary summary = drive(scenario_of(FIELD, NULL), &own, give_up_later);
    assert_int_equal(summary.outcome, PN_UNREACHABLE);
    assert_near(summary.time, 2.5, 1e-9);
}

static double wild_number(uint64_t *seed, double low, double high)
{
    static const double odd[] = {NAN, INFINITY, -INFINITY, 0, 1, -1, 1e-310, 1e308, 1e8, 1e-9};
    if (draw_real(seed, 0, 1) < 0.15)
        return odd[(size_t)draw_real(seed, 0, 10)];
    return draw_real(seed, low, high);
}

static void go_wild(void *self, const pn_observation *seen, pn_order *order)
{
    trial *own = self;
    uint64_t *seed = &own->seed;
    own->statuses[seen->status]++;
    if (draw_real(seed, 0, 1) > own->fickleness)
        return;
    const pn_robot_info *info = seen->info;
    double kind = draw_real(seed, 0, 1);
    order->kind = kind < 0.3 ? PN_ORDER_STEER : kind < 0.97 ? PN_ORDER_LEG : (pn_order_kind)77;
    order->speed = wild_number(seed, 0, 3 * info->max_speed);
    order->turn_rate = wild_number(seed, -2, 2) * info->max_turn_rate;
    order->mode = (pn_mode)draw_real(seed, 0.8, 5.2);
    order->gain = 1 + exp(wild_number(seed, -4, 4));
    double range = exp(wild_number(seed, -5, 2));
    double bearing = seen->state->heading + PN_PI * wild_number(seed, -1, 1);
    order->target_x = seen->state->x + range * cos(bearing);
    order->target_y = seen->state->y + range * sin(bearing);
}

static void drive_wildly(uint64_t run, bool is_smooth, int *statuses)
{
    trial own = {.seed = run * 7919};
    own.fickleness = exp(draw_real(&own.seed, -5, 0));
    double speed = exp(draw_real(&own.seed, -2, 2));
    double accel = exp(draw_real(&own.seed, -2, 4));
    double turn_rate = exp(draw_real(&own.seed, 2, 7));
    const char *text =
        format_text("world: {bounds: [-50, -50, 50, 50]}\ntime_limit: 20\n"
                    "robot: {start: [0, 0], goal: [1, 0], goal_tolerance: %g, sonar: {count: "
                    "4, range: 1},\n"
                    "        max_speed: %f, max_accel: %f, max_turn_rate_deg: %f}\n",
                    exp(draw_real(&own.seed, -8, -1)), speed, accel, turn_rate);
    const char *limit =
        format_text("robot.max_turn_accel_deg=%f", turn_rate * (double)(1 + run % 9));
    drive(scenario_of(text, is_smooth ? limit : NULL), &own, go_wild);
    for (size_t i = 0; i < PN_COUNT(own.statuses); i++)
        statuses[i] += own.statuses[i];
}

static void no_order_breaks_the_limits_or_the_law(void **state)
{
    (void)state;
    int statuses[PN_ORDER_REFUSED + 1] = {0};
    for (uint64_t run = 1; run <= 600; run++)
        drive_wildly(run, run > 300, statuses);
    drive_wildly(2777, false, statuses);  // a target dead astern, at a high gain
    drive_wildly(12397, false, statuses); // the end of a curling leg, with strong brakes
    for (size_t i = 0; i < PN_COUNT(statuses); i++)
        assert_true(statuses[i] > 1000);
}

static void a_reset_starts_the_controller_anew(void **state)
{
    (void)state;
    trial own = {.order = {PN_ORDER_STEER, .speed = 0.5}};
    pn_controller controller = controller_of(&own, hold);
    pn_sim *sim = pn_sim_create(scenario_of(FIELD, NULL), NULL);
    assert_true(pn_sim_control(sim, 0, &controller, NULL) && pn_sim_step(sim, NULL));
    assert_true(pn_sim_reset(sim, NULL) && pn_sim_run(sim, NULL));
    assert_int_equal(own.starts, 2);
    assert_int_equal(own.stops, 1);
    assert_int_equal(own.decisions, 1 + 200);
    pn_sim_free(sim);
    assert_int_equal(own.stops, 2);
}

static void misuse_is_refused(void **state)
{
    (void)state;
    trial own = {0};
    pn_controller controller = controller_of(&own, hold);
    pn_sim *sim = sim_for(scenario_of(FIELD, NULL));
    pn_error error;
    assert_false(pn_sim_control(sim, 1, &controller, &error));
    assert_contains(error.message, "there is no robot 1");
    assert_false(pn_sim_control(sim, 0, &(pn_controller){.name = "a", .decide = hold}, &error));
    assert_contains(error.message, "must be PN_API_VERSION");
    assert_false(pn_sim_control(sim, 0, &(pn_controller){.version = PN_API_VERSION}, &error));
    assert_contains(error.message, "needs a 'name' and a 'decide'");
    assert_true(pn_sim_step(sim, NULL));
    assert_false(pn_sim_control(sim, 0, &controller, &error));
    assert_contains(error.message, "before the first step");

    sim = sim_for(scenario_of(FIELD, "robot.legs=[{to: [1, 1]}]"));
    assert_false(pn_sim_control(sim, 0, &controller, &error));
    assert_contains(error.message, "has given legs");
    assert_int_equal(own.starts, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(steering_is_one_leg_however_long),
        scratch_test(steering_is_held_to_the_limits),
        scratch_test(a_limit_on_turn_acceleration_ramps_the_turn_rate),
        scratch_test(a_blind_controller_collides),
        scratch_test(a_leg_of_gain_two_is_a_circle_and_ends_at_rest),
        scratch_test(errands_and_moving_goals_are_the_coordinators),
        scratch_test(a_controller_must_turn_to_the_goals_heading_itself),
        scratch_test(giving_up_brakes_first),
        scratch_test(no_order_breaks_the_limits_or_the_law),
        scratch_test(a_reset_starts_the_controller_anew),
        scratch_test(misuse_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
