// Where `init` and `batch --pairs` draw their trips.
#include "tests/support/program.h"
#include "tests/support/records.h"
#include "tests/support/worlds.h"

#include <stdio.h>

// The box around the start and the goal of s.yaml, and those of many pairs in its world.
static pn_box span_of_trips(void)
{
    const pn_robot_spec *robot = scenario_at("s.yaml")->robots.items;
    pn_box span = pn_box_including((pn_box){robot->start.at, robot->start.at},
                                   robot->goals.items[0].path.points.items[0]);
    csv table = parse_csv(
        run_pronav("batch", "s.yaml", "--pairs", "60", "-j", "1", "--set", "time_limit=0.001").out);
    assert_int_equal(table.rows, 60);
    for (size_t i = 0; i < table.rows; i++) {
        span = pn_box_including(
            span, (pn_vec){csv_number(table, i, "start_x"), csv_number(table, i, "start_y")});
        span = pn_box_including(
            span, (pn_vec){csv_number(table, i, "goal_x"), csv_number(table, i, "goal_y")});
    }
    return span;
}

// The trips stay within the box, and use most of it.
static void check_trips(ending init, pn_box expected)
{
    assert_status(init, 0);
    pn_box span = span_of_trips();
    assert_true(pn_box_holds(expected, span.min) && pn_box_holds(expected, span.max));
    assert_true(pn_length(pn_box_size(span)) > 0.7 * pn_length(pn_box_size(expected)));
    assert_int_equal(remove("s.yaml"), 0);
}

static ending init_in(const char *world)
{
    write_world(world);
    return run_pronav("init", "s.yaml", "--map", "w.world", "--radius", "0.4");
}

static void trips_are_drawn_inside_a_building(void **state)
{
    (void)state;
    pn_box room = {{-5, -5}, {5, 5}};
    check_trips(init_in(THREE_WALLS EAST_WALL), room);
    check_trips(init_in(THREE_WALLS BLOCK("a", "5 3 0.5", "0.2 4 1") BLOCK(
                    "b", "5 -3 0.5", "0.2 4 1") BLOCK("tree", "20 20 1", "0.5 0.5 2")),
                room);
}

static void a_long_bent_corridor_is_a_building(void **state)
{
    (void)state;
    assert_status(init_in(BLOCK("a", "15 0 0.5", "30 0.2 1") BLOCK("b", "16 2 0.5", "28 0.2 1")
                              BLOCK("c", "0 15 0.5", "0.2 30 1")
                                  BLOCK("d", "2 16 0.5", "0.2 28 1")),
                  0);
    csv table =
        parse_csv(run_pronav("batch", "s.yaml", "--pairs", "20", "--set", "time_limit=0.001").out);
    assert_int_equal(table.rows, 20);
    for (size_t i = 0; i < table.rows; i++)
        assert_near(pn_min(csv_number(table, i, "goal_x"), csv_number(table, i, "goal_y")), 1, 1);
}

static void in_the_open_they_are_drawn_near_the_obstacles(void **state)
{
    (void)state;
    check_trips(init_in(BLOCK("a", "-3 -3 0.5", "1 1 1") BLOCK("b", "3 3 0.5", "1 1 1")),
                (pn_box){{-5.71, -5.71}, {5.71, 5.71}});
}

// A room from 2 to 8 m in an image of 10 by 10 m, with the grey level `around` outside it.
static void write_room_image(int around, int wall, const char *threshold)
{
    const char *text = "P2 10 10 255\n";
    for (int i = 0; i < 100; i++) {
        double from_centre = pn_max(fabs(i % 10 - 4.5), fabs(floor(i / 10.0) - 4.5));
        text = format_text("%s%d ", text, from_centre < 3 ? 254 : from_centre < 4 ? wall : around);
    }
    write_text("m.pgm", text);
    write_text("m.yaml",
               format_text("{image: m.pgm, resolution: 1, origin: [0, 0, 0], free_thresh: %s}",
                           threshold));
}

static void they_keep_out_of_unmapped_grey_and_a_white_margin(void **state)
{
    (void)state;
    write_room_image(205, 205, "0.25");
    check_trips(run_pronav("init", "s.yaml", "--map", "m.yaml"), (pn_box){{2, 2}, {8, 8}});
    write_room_image(255, 0, "0.196");
    check_trips(run_pronav("init", "s.yaml", "--map", "m.yaml"), (pn_box){{2, 2}, {8, 8}});
}

static void the_user_can_name_an_area(void **state)
{
    (void)state;
    write_world(THREE_WALLS EAST_WALL);
    check_trips(run_pronav("init", "s.yaml", "--map", "w.world", "--area", "-9,6,0,9"),
                (pn_box){{-9, 6}, {0, 9}});
    assert_status(run_pronav("init", "t.yaml", "--map", "w.world"), 0);
    csv table = parse_csv(run_pronav("batch", "t.yaml", "--pairs", "9", "--area", "6,-9,9,9",
                                     "--set", "time_limit=0.001")
                              .out);
    assert_int_equal(table.rows, 9);
    for (size_t i = 0; i < table.rows; i++)
        assert_true(csv_number(table, i, "start_x") >= 6 && csv_number(table, i, "goal_x") >= 6);
    assert_refused(run_pronav("batch", "t.yaml", "--area", "0,0,1,1"), "--area needs --pairs");
    assert_refused(run_pronav("init", "--map", "w.world", "--area", "50,50,60,60"),
                   "lies outside the world");
    assert_refused(run_pronav("init", "--map", "w.world", "--area", "4.9,0,5.1,1"),
                   "in the area for trips");
    assert_refused(run_pronav("init", "--map", "w.world", "--area", "1,1,0,2"),
                   "--area needs xmin,ymin,xmax,ymax");
}

int main(void)
{
    forget_model_paths();
    const struct CMUnitTest tests[] = {
        scratch_test(trips_are_drawn_inside_a_building),
        scratch_test(a_long_bent_corridor_is_a_building),
        scratch_test(in_the_open_they_are_drawn_near_the_obstacles),
        scratch_test(they_keep_out_of_unmapped_grey_and_a_white_margin),
        scratch_test(the_user_can_name_an_area),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
