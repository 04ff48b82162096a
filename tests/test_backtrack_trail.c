// The trail by which a robot gets back out of a pocket.
#include "tests/support/check.h"

#include "base/shapes.h"
#include "planner/recovery/backtrack_trail.h"

#include <stdlib.h>

static const double RADIUS = 0.2;

// Counter-clockwise round the unit circle, from (1, 0).
static pn_motion on_circle(double angle)
{
    return (pn_motion){.pose = {pn_direction(angle), pn_wrap(angle + PN_PI / 2)},
                       .odometer = angle};
}

static void the_way_back_keeps_to_the_path_at_any_stride(void **state)
{
    (void)state;
    const double strides[] = {0.002, 0.05, 0.4};
    for (size_t i = 0; i < PN_COUNT(strides); i++) {
        pn_backtrack_trail trail = {0};
        pn_motion motion = on_circle(0);
        pn_backtrack_start(&trail, &motion);
        while (motion.odometer < 5) {
            motion = on_circle(motion.odometer + strides[i]);
            pn_backtrack_record(&trail, &motion, RADIUS, 0);
        }
        int steps = 0;
        for (pn_vec next; pn_backtrack_next(&trail, 1e-9, &next); steps++) {
            assert_near(pn_segment_distance(trail.last.pose.at, next, (pn_vec){0, 0}), 1,
                        0.01 * RADIUS);
            trail.last.pose.at = next;
        }
        assert_near(pn_distance(trail.last.pose.at, (pn_vec){1, 0}), 0, 0);
        assert_in_range(steps, 40, 110);
        free(trail.points.items);
    }
}

static void laps_in_the_open_do_not_lengthen_the_trail(void **state)
{
    (void)state;
    pn_backtrack_trail trail = {0};
    pn_motion motion = on_circle(0);
    pn_backtrack_start(&trail, &motion);
    while (motion.odometer < 1000) {
        motion = on_circle(motion.odometer + 0.05);
        pn_backtrack_record(&trail, &motion, RADIUS, 0.5);
        assert_in_range(trail.points.count, 1, 20);
    }
    free(trail.points.items);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_way_back_keeps_to_the_path_at_any_stride),
        cmocka_unit_test(laps_in_the_open_do_not_lengthen_the_trail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
