// `pronav plan`, end to end.
#include "tests/support/grids.h"
#include "tests/support/program.h"
#include "tests/support/records.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>

static const char RESTAURANT[] = PRONAV_SOURCE_DIR "/scenes/examples/restaurant.txt";

// No mirror image of it is the same, and its shortest path from 0,0 to 3,2 is the only one.
#define HOOK ".#..\n.#..\n....\n"
#define HOOK_ANSWER "length: 5.000000\nmoves: D D R R R\n"

#define plan(map, from, to, ...) run_pronav("plan", map, "--from", from, "--to", to, __VA_ARGS__)

static const char *const SEARCHES[] = {"astar", "dijkstra", "jps"};

static void a_path_is_given_by_length_moves_and_picture(void **state)
{
    (void)state;
    write_text("map.txt", "...#\n#...\n##..\n");
    ending result = run_pronav("plan", "map.txt", "--from", "0,0", "--to", "3,2");
    assert_status(result, 0);
    assert_string_equal(result.out,
                        "length: 3.828427\nmoves: R DR DR\nexpanded: 3\n\nS*.#\n#.*.\n##.G\n");
    assert_string_equal(result.err, "");
    assert_contains(plan("map.txt", "0,0", "3,2", "--moves", "4").out, "length: 5.000000\n");
    assert_contains(plan("map.txt", "1,1", "1,1", "-v").out, "length: 0.000000\nmoves:\n");
}

static void every_format_counts_rows_from_the_top(void **state)
{
    (void)state;
    const char *const files[][2] = {
        {"dots.txt", HOOK},
        {"spaces.txt", " #  \n #  \n    \n"},
        {"digits.txt", "0100\n0100\n0000\n"},
        {"blanks.txt", "0 1 0 0\r\n0 1 0 0\r\n0 0 0 0\r\n"},
        {"commas.csv", "0,1,0,0\n0,1,0,0\n0,0,0,0"},
        {"hook.map", "type octile\nheight 3\nwidth 4\nmap\n.@..\n.T..\n....\n"},
        {"hook.pgm", "P2 4 3 255\n254 0 254 254\n254 0 254 254\n254 254 254 254\n"},
        {"hook.yaml", "image: hook.pgm\nresolution: 0.05\norigin: [-3, 7, 0]\nnegate: 0\n"
                      "occupied_thresh: 0.65\nfree_thresh: 0.196\n"},
    };
    for (size_t i = 0; i < sizeof files / sizeof files[0]; i++) {
        write_text(files[i][0], files[i][1]);
        ending result = plan(files[i][0], "0,0", "3,2", "--algorithm", SEARCHES[i % 3]);
        assert_status(result, 0);
        assert_contains(result.out, HOOK_ANSWER);
        assert_contains(result.out, "\nS#..\n*#..\n***G\n");
    }
}

static void no_path_gives_exit_status_1(void **state)
{
    (void)state;
    write_text("map.txt", "..#.\n.#..\n");
    const char *const complete[] = {"astar", "dijkstra", "jps", "backtrack", "backtrack-naive"};
    for (int i = 0; i < 5; i++) {
        ending result = plan("map.txt", "0,0", "3,1", "--algorithm", complete[i]);
        assert_status(result, 1);
        assert_contains(result.out, "no path: the goal 3,1 is cut off from the start 0,0\n");
    }
    ending result = plan("map.txt", "0,0", "3,1", "--algorithm", "random", "--max-steps", "9");
    assert_status(result, 1);
    assert_contains(result.out, "used up its --max-steps of 9\n");
}

static void bad_ends_and_options_are_refused_with_the_reason(void **state)
{
    (void)state;
    write_text("map.txt", HOOK);
    assert_refused(plan("map.txt", "1,0", "3,2", "-v"), "map.txt: the start 1,0 is on an obstacle");
    assert_refused(plan("map.txt", "0,0", "1,1", "-v"), "map.txt: the goal 1,1 is on an obstacle");
    assert_refused(plan("map.txt", "-1,0", "3,2", "-v"), "the start -1,0 is outside the map");
    assert_refused(plan("map.txt", "0,0", "3,3", "-v"), "cells run from 0,0 to 3,2");
    const char *const not_cells[] = {"1", "1,", ",1", "1,2,3", "0.5,1", "4294967296,0", "a,b"};
    for (size_t i = 0; i < sizeof not_cells / sizeof not_cells[0]; i++)
        assert_refused(plan("map.txt", not_cells[i], "3,2", "-v"), "--from needs a cell's column");
    assert_refused(plan("map.txt", "0,0", "3,2", "--algorithm", "bfs"), "astar, dijkstra, jps");
    assert_refused(plan("map.txt", "0,0", "3,2", "--moves", "6"), "4 or 8");
    assert_refused(plan("map.txt", "0,0", "3,2", "--max-steps", "0"), "--max-steps");
    assert_refused(plan("map.txt", "0,0", "3,2", "--scen", "q.scen"), "not both");
    assert_refused(plan("none.txt", "0,0", "3,2", "-v"), "none.txt");
    assert_refused(run_pronav("plan", "map.txt", "--to", "3,2"), "--to needs --from");
    assert_refused(run_pronav("plan", "map.txt"), "no kitchen (S)");
}

static void the_trace_goes_to_standard_error(void **state)
{
    (void)state;
    write_text("map.txt", "...\n##.\n");
    assert_string_equal(plan("map.txt", "0,0", "2,1", "--verbose").err,
                        "expand 0,0  g=0.000 h=2.414 f=2.414\n"
                        "expand 1,0  g=1.000 h=1.414 f=2.414\n"
                        "expand 2,0  g=2.000 h=1.000 f=3.000\n");
    assert_string_equal(plan("map.txt", "1,0", "2,0", "-v", "--algorithm", "backtrack").err,
                        "at 1,0  U is barred, turn the compass\nat 1,0  move R\n");
}

static void the_naive_robots_loop_is_shown(void **state)
{
    (void)state;
    write_text("room.txt", "...\n...\n...\n");
    ending result = plan("room.txt", "0,2", "1,1", "--algorithm", "backtrack-naive");
    assert_status(result, 1);
    assert_contains(result.out, "circles for ever, in a loop of 8 moves\n");
    assert_contains(result.out, "loop: U U R R D D L L\n\nooo\noGo\nSoo\n");
    assert_status(plan("room.txt", "0,2", "1,1", "--algorithm", "backtrack"), 0);
}

static void the_seed_decides_the_random_walk(void **state)
{
    (void)state;
    const char *walks[3];
    for (int i = 0; i < 3; i++)
        walks[i] =
            plan(RESTAURANT, "1,1", "12,8", "--algorithm=random", "--seed", i ? "7" : "8").out;
    assert_string_not_equal(walks[0], walks[1]);
    assert_string_equal(walks[1], walks[2]);
}

static void the_svg_shows_the_expanded_cells_and_keeps_names_as_text(void **state)
{
    (void)state;
    write_text("<a&b>.txt", HOOK);
    use_decimal_comma();
    assert_status(plan("<a&b>.txt", "0,0", "3,2", "-o", "path.svg"), 0);
    const char *words = read_xml_text("path.svg");
    assert_contains(words, "<a&b>.txt: astar from 0,0 to 3,2");
    assert_contains(words, "length: 5.000000; expanded: 5");

    // Cells are 40 pixels wide, from 48,84.
    assert_contains(read_text("path.svg"), "d=\"M68 104L68 184L188 184\"");
    assert_contains(read_text("path.svg"), "class=\"expanded\"");
}

static void a_failed_write_is_reported_and_harms_nothing(void **state)
{
    (void)state;
    write_text("map", HOOK);
    write_text("old.svg", "old");
    assert_refused(plan("map", "0,0", "3,2", "-o", "map"), "will not be overwritten");
    assert_refused(plan("map", "0,0", "3,2", "-o", "path.png"), ".svg");
    launch how = {.words = WORDS("plan", "map", "--from", "0,0", "--to", "3,2", "-o", "old.svg"),
                  .file_size_limit = 500};
    assert_refused(run_program(how), "old.svg: cannot write");
    assert_string_equal(read_text("old.svg"), "old");
    assert_string_equal(list_folder("."), "map old.svg");
    how = (launch){.words = WORDS("plan", RESTAURANT), .out = FULL_DISK};
    assert_refused(run_program(how), "standard output");
}

static void write_moving_ai_map(const char *path, const pn_bitgrid *open)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fprintf(file, "type octile\nheight %d\nwidth %d\nmap\n", open->height, open->width);
    for (int y = 0; y < open->height; y++)
        for (int x = 0; x <= open->width; x++)
            fputc(x == open->width ? '\n' : "@."[pn_bitgrid_get(open, x, y)], file);
    assert_int_equal(fclose(file), 0);
}

static void queries_get_the_lengths_of_a_plain_search_in_order(void **state)
{
    (void)state;
    uint64_t seed = 5;
    pn_bitgrid open = draw_grid(&seed, 70, 45);
    write_moving_ai_map("random.map", &open);
    pn_cell start = draw_open_cell(&seed, &open);
    double *distances = keep(true_distances(&open, start, true), free);
    pn_cell goals[50];
    const char *queries = "version 1\n";
    for (int i = 0; i < 50; i++) {
        goals[i] = draw_open_cell(&seed, &open);
        queries = format_text("%s0\tsome where/else.map\t70\t45\t%d\t%d\t%d\t%d\t0\r\n", queries,
                              start.x, start.y, goals[i].x, goals[i].y);
    }
    write_text("random.scen", queries);

    for (int k = 0; k < 3; k++) {
        csv table = parse_csv(
            run_pronav("plan", "random.map", "--scen", "random.scen", "--algorithm", SEARCHES[k])
                .out);
        assert_int_equal(table.rows, 50);
        for (size_t i = 0; i < table.rows; i++) {
            assert_near(csv_number(table, i, "query"), (double)i, 0);
            assert_near(csv_number(table, i, "goal_y"), goals[i].y, 0);
            double length = distances[pn_cell_index(&open, goals[i])];
            if (isinf(length))
                assert_string_equal(csv_text(table, i, "length"), "");
            else
                assert_near(csv_number(table, i, "length"), length, 1e-6);
        }
    }
    pn_bitgrid_free(&open);
}

static ending run_queries(const char *queries)
{
    write_text("map.txt", "..#.\n");
    write_text("q.scen", queries);
    return run_pronav("plan", "map.txt", "--scen", "q.scen");
}

static void a_query_with_no_path_keeps_its_row(void **state)
{
    (void)state;
    ending result = run_queries("0 m 4 1 0 0 3 0 3\n0 m 4 1 0 0 1 0 1\n0 m 4 1 1 0 0 0 1.5\n");
    assert_status(result, 1);
    assert_contains(result.out,
                    "query,start_x,start_y,goal_x,goal_y,length,expanded,time_us\n0,0,0,3,0,,2,");
    assert_contains(result.out, "\n1,0,0,1,0,1.000000,1,");
    assert_string_equal(result.err, "paths found: 2 of 3; with the file's length: 1\n");
}

static void a_bad_query_gets_a_row_and_a_message_and_the_rest_run(void **state)
{
    (void)state;
    ending result = run_queries(
        "version 1\n0 m 4 1 2 0 1 0 1\n\n0 m 4 1 x\n0 m 0 0 0 0 1 0 1\n0 m 4 1 0 0 1 0 1\n");
    assert_status(result, 2);
    assert_contains(result.out, "\n0,2,0,1,0,,,\n1,,,,,,,\n2,0,0,1,0,,,\n3,0,0,1,0,1.000000,");
    assert_contains(result.err, "q.scen:2: the start 2,0 is on an obstacle");
    assert_contains(result.err, "q.scen:4: a query needs 9 fields");
    assert_contains(result.err, "q.scen:5: the map is empty");
    assert_contains(result.err, "q.scen: 3 of its 4 queries could not be run");
    assert_refused(run_queries("0 m 4 1 0 x 1 0 1\n"),
                   "q.scen:1: the start y must be a whole number");
    assert_refused(run_queries("version 1\n"), "q.scen: the file has no queries");
}

static void the_map_is_scaled_to_the_size_that_a_query_states(void **state)
{
    (void)state;
    ending result = run_queries("0 m 8 2 0 0 3 0 3\n0 m 8 2 0 0 6 1 0\n0 m 4 1 0 0 1 0 1\n");
    assert_contains(
        result.err,
        "q.scen:1: the query is for a map of 8 by 2 cells, but this is 4 by 1, so it is scaled");
    assert_contains(result.out, "\n0,0,0,3,0,3.000000,");
    assert_contains(result.out, "\n1,0,0,6,1,,");
    assert_contains(result.out, "\n2,0,0,1,0,1.000000,");
}

static void water_is_crossed_but_not_entered_from_land(void **state)
{
    (void)state;
    write_text("w.map", "type octile\nheight 2\nwidth 4\nmap\n..@.\nWWWW\n");
    write_text("w.scen", "0 w 4 2 0 1 3 1 3\n0 w 4 2 0 0 3 0 0\n0 w 4 2 0 0 0 1 0\n");
    ending result = run_pronav("plan", "w.map", "--scen", "w.scen");
    assert_status(result, 1);
    assert_contains(result.out, "\n0,0,1,3,1,3.000000,");
    assert_contains(result.out, "\n1,0,0,3,0,,");
    assert_contains(result.out, "\n2,0,0,0,1,,");
    assert_contains(plan("w.map", "0,1", "3,1", "--algorithm", "jps").out, "length: 3.000000");
}

static void the_round_is_printed_as_drive_commands(void **state)
{
    (void)state;
    write_text("cafe.txt", "#####\n#S C#\n### #   \n#1  #\n###\n");
    ending result = run_pronav("plan", "cafe.txt");
    assert_status(result, 0);
    assert_contains(result.out, "-- to the desk at 3,1\n"
                                "forward      2         1.0          1.0  R       3,1\n"
                                "-- to table 1 at 2,3\n"
                                "right                  1.0          0.5  D       3,1\n"
                                "forward      2         1.0          1.0  D       3,3\n"
                                "right                  1.0          0.5  L       3,3\n"
                                "forward      1         1.0          1.0  L       2,3\n"
                                "turn                  -1.0          1.0  R       2,3\n"
                                "-- to the desk at 3,1\n"
                                "forward      1         1.0          1.0  R       3,3\n"
                                "left                   0.5          1.0  U       3,3\n");
    assert_contains(result.out, "length: 10; tables served: 1\n");
}

static void the_restaurant_is_served_by_shortest_routes(void **state)
{
    (void)state;
    ending result = run_pronav("plan", RESTAURANT, "-o", "round.svg");
    assert_status(result, 0);

    // There and back: 3 moves to the desk, and 12, 15 and 6 from there to the tables.
    assert_contains(result.out, "length: 84; tables served: 1 2 3\n");
    assert_contains(read_xml_text("round.svg"), "restaurant.txt: the serving round");
}

static void missing_and_unreachable_stops_are_reported(void **state)
{
    (void)state;
    write_text("no-kitchen.txt", "#C.1#\n");
    assert_refused(run_pronav("plan", "no-kitchen.txt"), "no kitchen: mark it with S");
    write_text("cut-off.txt", "2.S#.1\n");
    ending result = run_pronav("plan", "cut-off.txt");
    assert_status(result, 1);
    assert_contains(result.err, "cut-off.txt: table 1 cannot be reached\n");
    assert_contains(result.out, "tables served: 2\n");
}

// Pillars all over give jump point search the most to queue, and the goal is walled in.
static void a_grid_of_4096_cells_a_side_is_searched_in_under_400_mb(void **state)
{
    (void)state;
#ifdef __SANITIZE_ADDRESS__
    skip(); // the sanitizer's own memory would count
#endif
    enum {
        SIDE = 4096
    };
    pn_bitgrid open;
    assert_true(pn_bitgrid_init(&open, SIDE, SIDE));
    for (int y = 0; y < SIDE; y++)
        for (int x = 0; x < SIDE; x++)
            pn_bitgrid_put(&open, x, y, (x % 8 != 4 || y % 8 != 4) && x + y != 2 * SIDE - 3);
    write_moving_ai_map("large.map", &open);
    pn_bitgrid_free(&open);
    for (int i = 0; i < 3; i += 2) {
        ending result = plan("large.map", "0,0", "4095,4095", "--algorithm", SEARCHES[i]);
        assert_status(result, 1);
        assert_contains(result.out, "A character is 21 by 42 cells");
    }
    struct rusage usage;
    assert_int_equal(getrusage(RUSAGE_CHILDREN, &usage), 0);
    assert_in_range(usage.ru_maxrss * 1024, 1, 400000000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_path_is_given_by_length_moves_and_picture),
        scratch_test(every_format_counts_rows_from_the_top),
        scratch_test(no_path_gives_exit_status_1),
        scratch_test(bad_ends_and_options_are_refused_with_the_reason),
        scratch_test(the_trace_goes_to_standard_error),
        scratch_test(the_naive_robots_loop_is_shown),
        scratch_test(the_seed_decides_the_random_walk),
        scratch_test(the_svg_shows_the_expanded_cells_and_keeps_names_as_text),
        scratch_test(a_failed_write_is_reported_and_harms_nothing),
        scratch_test(queries_get_the_lengths_of_a_plain_search_in_order),
        scratch_test(a_query_with_no_path_keeps_its_row),
        scratch_test(a_bad_query_gets_a_row_and_a_message_and_the_rest_run),
        scratch_test(the_map_is_scaled_to_the_size_that_a_query_states),
        scratch_test(water_is_crossed_but_not_entered_from_land),
        scratch_test(the_round_is_printed_as_drive_commands),
        scratch_test(the_restaurant_is_served_by_shortest_routes),
        scratch_test(missing_and_unreachable_stops_are_reported),
        scratch_test(a_grid_of_4096_cells_a_side_is_searched_in_under_400_mb),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
