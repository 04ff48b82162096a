// The least gap between two moving robots, against dense sampling of their motions.
#include "tests/support/check.h"

#include "src/collision/dynamic_collision.h"

#include <stdlib.h>

static const double DURATION = 0.5;

enum {
    SAMPLES = 400
};

typedef struct driver {
    pn_leg leg;
    pn_timed_segment timed;
    pn_motion_cache cache;
} driver;

// Its speed and its turn rate keep their signs, as they do in every segment.
static void draw_motion(driver *own, pn_flow *flow, uint64_t *seed, pn_vec at)
{
    pn_motion from = {.pose = {at, draw_real(seed, -3, 3)}, .speed = draw_real(seed, 1, 2)};
    from.is_reverse = draw_int(seed, 0, 2);
    pn_drive drive = {.accel = draw_real(seed, -1.9, 3)};
    drive.spin_rate = draw_int(seed, 0, 3) * draw_real(seed, -1, 1);
    drive.spin_accel = drive.spin_rate * draw_real(seed, -1.9, 3);
    *own = (driver){.leg = {.kind = PN_STEERED, .start = from.pose}};
    own->timed =
        (pn_timed_segment){pn_flow_advance(flow, &own->leg, &from, drive, DURATION), 0, DURATION};
}

static double sampled_distance(pn_flow *flow, const driver pair[2])
{
    double least = INFINITY;
    for (int i = 0; i <= SAMPLES; i++) {
        double time = DURATION * i / SAMPLES;
        least = pn_min(least, pn_distance(pn_motion_at(flow, &pair[0].timed, time).pose.at,
                                          pn_motion_at(flow, &pair[1].timed, time).pose.at));
    }
    return least;
}

static void the_least_gap_is_just_below_the_sampled_one(void **state)
{
    (void)state;
    uint64_t seed = 4;
    pn_flow *flow = pn_flow_create(1);
    pn_footprint disc = pn_disc_footprint(0.2);
    driver *pair = calloc(2, sizeof *pair);
    int contacts = 0;
    for (int trial = 0; trial < 300; trial++) {
        // In every third trial the two start with the same motion, side by side.
        uint64_t first_seed = seed;
        draw_motion(&pair[0], flow, &seed, (pn_vec){0, 0});
        draw_motion(&pair[1], flow, trial % 3 ? &seed : &first_seed, (pn_vec){0.7, 0.2});
        pn_dynamic_collision collision = {{&disc, NULL, &pair[0].timed, flow, &pair[0].cache},
                                          {&disc, NULL, &pair[1].timed, flow, &pair[1].cache},
                                          INFINITY};
        bool touches = isfinite(pn_dynamic_collision_follow(&collision, 0, DURATION));
        double gap = sampled_distance(flow, pair) - 0.4;
        assert_int_equal(touches, gap <= 0);
        if (!touches)
            assert_near(collision.least, gap - 1e-5, 1e-5 + 1e-12);
        contacts += touches;
    }
    assert_in_range(contacts, 10, 150);
    free(pair);
    pn_flow_free(flow);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_least_gap_is_just_below_the_sampled_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
