// The exhaustive check of the robot that senses one cell ahead.
#include "tests/support/grids.h"

#include "src/verify/grid_check.h"

#include <math.h>
#include <stdlib.h>

static pn_grid_verdict check(const char *map, const char *told_map, pn_grid_algorithm robot,
                             pn_cell goal)
{
    pn_bitgrid open = grid_from_text(map);
    pn_bitgrid told = grid_from_text(told_map);
    pn_grid_claim claim = {.open = &open, .robot = robot, .goal = goal};
    pn_grid_verdict verdict;
    assert_true(pn_grid_find_starts(&claim, NULL));
    assert_true(pn_grid_check(&claim, &told, NULL, NULL, &verdict, NULL));
    free(claim.starts.items);
    pn_bitgrid_free(&open);
    pn_bitgrid_free(&told);
    return verdict;
}

// The only property that fails, or PN_GRID_PROPERTIES for none.
static void assert_violation(const pn_grid_verdict *verdict, pn_grid_property expected)
{
    for (pn_grid_property property = 0; property < PN_GRID_PROPERTIES; property++)
        assert_int_equal(verdict->breaches[property].runs > 0, property == expected);
}

static void the_naive_robot_follows_the_walls_of_an_open_room(void **state)
{
    (void)state;
    const char *room = "...\n...\n...\n";
    pn_grid_verdict verdict = check(room, room, PN_GRID_BACKTRACK_NAIVE, (pn_cell){1, 1});
    assert_violation(&verdict, PN_ARRIVES);
    assert_int_equal(verdict.runs, 36);

    // It arrives from the goal itself, and from the middle of a side if it faces inwards.
    const pn_grid_breach *breach = &verdict.breaches[PN_ARRIVES];
    assert_int_equal(breach->runs, 36 - 4 - 4);
    assert_int_equal(breach->path.outcome, PN_GRID_CIRCLES);
    assert_int_equal(breach->path.moves.count, 8);
    assert_int_equal(breach->path.loop, 8);
    pn_grid_verdict_free(&verdict);
}

static void the_naive_robot_arrives_in_a_maze_with_no_cycles(void **state)
{
    (void)state;
    const char *maze = ".#...\n...#.\n#.##.\n..#..\n";
    pn_grid_verdict verdict = check(maze, maze, PN_GRID_BACKTRACK_NAIVE, (pn_cell){3, 3});
    assert_violation(&verdict, PN_GRID_PROPERTIES);
    assert_int_equal(verdict.runs, 4 * 14);
    pn_grid_verdict_free(&verdict);
}

static void a_controller_that_overlooks_an_obstacle_is_caught(void **state)
{
    (void)state;
    pn_grid_verdict verdict = check("..#\n", "...\n", PN_GRID_BACKTRACK, (pn_cell){0, 0});
    assert_violation(&verdict, PN_OFF_OBSTACLES);

    // From 1,0, unless it looks down or left first. The run is cut off on the obstacle.
    const pn_grid_breach *breach = &verdict.breaches[PN_OFF_OBSTACLES];
    assert_int_equal(breach->runs, 2);
    assert_int_equal(breach->path.moves.count, 1);
    assert_int_equal(breach->path.moves.items[0], PN_RIGHT);
    pn_grid_verdict_free(&verdict);
}

static void a_controller_that_overlooks_the_edge_is_caught(void **state)
{
    (void)state;
    pn_grid_verdict verdict = check("..\n", "...\n", PN_GRID_BACKTRACK, (pn_cell){0, 0});
    assert_violation(&verdict, PN_INSIDE_GRID);
    pn_grid_verdict_free(&verdict);
}

static void a_controller_that_sees_a_false_obstacle_is_caught(void **state)
{
    (void)state;
    pn_bitgrid open = grid_from_text("...\n");
    pn_bitgrid told = grid_from_text(".#.\n");
    pn_cell start = {2, 0};
    pn_grid_claim claim = {.open = &open, .robot = PN_GRID_BACKTRACK, .starts = {&start, 1, 1}};
    pn_grid_verdict verdict;
    assert_true(pn_grid_check(&claim, &told, NULL, NULL, &verdict, NULL));
    assert_violation(&verdict, PN_ARRIVES);
    assert_int_equal(verdict.breaches[PN_ARRIVES].path.outcome, PN_GRID_NO_PATH);
    pn_grid_verdict_free(&verdict);
    pn_bitgrid_free(&open);
    pn_bitgrid_free(&told);
}

static void backtrack_passes_from_every_start_that_has_a_route(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 100; i++) {
        pn_bitgrid open = draw_grid(&seed, draw_int(&seed, 1, 12), draw_int(&seed, 1, 12));
        pn_grid_claim claim = {
            .open = &open, .robot = PN_GRID_BACKTRACK, .goal = draw_open_cell(&seed, &open)};
        double *distances = true_distances(&open, claim.goal, false);
        size_t with_route = 0;
        for (size_t cell = 0; cell < pn_cell_count(&open); cell++)
            with_route += !isinf(distances[cell]);

        pn_grid_verdict verdict;
        assert_true(pn_grid_find_starts(&claim, NULL));
        assert_true(pn_grid_check(&claim, &open, NULL, NULL, &verdict, NULL));
        assert_int_equal(verdict.runs, 4 * with_route);
        assert_violation(&verdict, PN_GRID_PROPERTIES);
        pn_grid_verdict_free(&verdict);
        free(claim.starts.items);
        free(distances);
        pn_bitgrid_free(&open);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_naive_robot_follows_the_walls_of_an_open_room),
        cmocka_unit_test(the_naive_robot_arrives_in_a_maze_with_no_cycles),
        cmocka_unit_test(a_controller_that_overlooks_an_obstacle_is_caught),
        cmocka_unit_test(a_controller_that_overlooks_the_edge_is_caught),
        cmocka_unit_test(a_controller_that_sees_a_false_obstacle_is_caught),
        cmocka_unit_test(backtrack_passes_from_every_start_that_has_a_route),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
