// The robots that walk a grid: the random one, and the two that sense one cell ahead.
#include "tests/support/grids.h"

#include "planner/grid/one_cell_robot.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void assert_same_moves(const pn_moves *a, const pn_moves *b)
{
    assert_int_equal(a->count, b->count);
    assert_memory_equal(a->items, b->items, a->count);
}

// Checks that the walk is legal, matches its outcome, and does not depend on earlier walks.
static pn_grid_path walk(const pn_bitgrid *open, pn_grid_options options, pn_cell start,
                         pn_cell goal)
{
    pn_grid_planner *planner = pn_grid_planner_create(open, &options, NULL);
    pn_grid_path path = {0};
    pn_grid_path again = {0};
    assert_true(pn_grid_plan(planner, start, goal, &path, NULL));
    assert_true(pn_grid_plan(planner, goal, start, &again, NULL));
    assert_true(pn_grid_plan(planner, start, goal, &again, NULL));
    assert_same_moves(&path.moves, &again.moves);
    assert_int_equal(pn_same_cell(follow_moves(open, start, &path.moves, false), goal),
                     path.outcome == PN_GRID_FOUND);
    free(again.moves.items);
    pn_grid_planner_free(planner);
    return path;
}

static void check_walk(const char *map, pn_grid_algorithm algorithm, pn_cell start, pn_cell goal,
                       pn_grid_outcome outcome, const char *moves)
{
    pn_bitgrid open = grid_from_text(map);
    pn_grid_options options = pn_grid_defaults();
    options.algorithm = algorithm;
    pn_grid_path path = walk(&open, options, start, goal);
    assert_int_equal(path.outcome, outcome);
    assert_int_equal(path.moves.count, strlen(moves));
    for (size_t i = 0; i < path.moves.count; i++)
        assert_int_equal(pn_move_name(path.moves.items[i])[0], moves[i]);
    free(path.moves.items);
    pn_bitgrid_free(&open);
}

static void both_robots_back_out_of_a_dead_end(void **state)
{
    (void)state;
    for (int algorithm = PN_GRID_BACKTRACK_NAIVE; algorithm <= PN_GRID_BACKTRACK; algorithm++) {
        check_walk(".##\n.##\n...\n.##\n", algorithm, (pn_cell){0, 3}, (pn_cell){2, 2},
                   PN_GRID_FOUND, "UUUDDRR");
        check_walk("...#.\n", algorithm, (pn_cell){1, 0}, (pn_cell){4, 0}, PN_GRID_NO_PATH, "RLLR");
    }
}

static void only_the_naive_robot_circles_an_open_room(void **state)
{
    (void)state;
    const char *room = "...\n...\n...\n";
    check_walk(room, PN_GRID_BACKTRACK_NAIVE, (pn_cell){0, 2}, (pn_cell){1, 1}, PN_GRID_CIRCLES,
               "UURRDDLL");
    check_walk(room, PN_GRID_BACKTRACK, (pn_cell){0, 2}, (pn_cell){1, 1}, PN_GRID_FOUND,
               "UURRDDLU");
}

static void backtrack_arrives_whenever_it_can(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 1000; i++) {
        pn_bitgrid open = draw_grid(&seed, draw_int(&seed, 1, 20), draw_int(&seed, 1, 20));
        pn_cell start = draw_open_cell(&seed, &open);
        pn_cell goal = draw_open_cell(&seed, &open);
        double *distances = true_distances(&open, start, false);
        pn_grid_options options = {.algorithm = PN_GRID_BACKTRACK, .compass = i % 4};
        pn_grid_path path = walk(&open, options, start, goal);
        assert_int_equal(path.outcome, isinf(distances[pn_cell_index(&open, goal)])
                                           ? PN_GRID_NO_PATH
                                           : PN_GRID_FOUND);
        assert_true(path.moves.count < 2 * pn_cell_count(&open));
        free(path.moves.items);
        free(distances);
        pn_bitgrid_free(&open);
    }
}

// Runs the naive robot without loop detection, for a limited number of moves.
static pn_moves run_without_loop_detection(const pn_bitgrid *open, pn_one_cell_robot robot,
                                           pn_cell goal, size_t limit)
{
    pn_one_cell_robot_note *notes = calloc(pn_cell_count(open), sizeof *notes);
    pn_moves moves = {0};
    while (moves.count < limit && !pn_same_cell(robot.at, goal)) {
        pn_cell ahead = pn_cell_after(robot.at, robot.compass);
        bool is_open = pn_cell_is_set(open, ahead);
        pn_one_cell_robot_note unused = {0};
        pn_one_cell_robot_note *here = &notes[pn_cell_index(open, robot.at)];
        pn_one_cell_robot_note *there = is_open ? &notes[pn_cell_index(open, ahead)] : &unused;
        pn_one_cell_robot_step step =
            pn_one_cell_robot_next(robot, (pn_one_cell_robot_view){is_open, *here, *there}, false);
        if (step.action == PN_GRID_GIVE_UP)
            break;
        if (step.action != PN_GRID_REFUSE)
            assert_true(PN_PUSH(moves, (uint8_t)step.move));
        *here = step.here;
        *there = step.ahead;
        robot = step.robot;
        assert_false(notes[pn_cell_index(open, robot.at)].dead_end);
    }
    free(notes);
    return moves;
}

static void the_naive_robots_outcomes_are_correct(void **state)
{
    (void)state;
    uint64_t seed = 2;
    int outcomes[PN_GRID_CIRCLES + 1] = {0};
    for (int i = 0; i < 1500; i++) {
        pn_bitgrid open = draw_grid(&seed, draw_int(&seed, 1, 14), draw_int(&seed, 1, 14));
        pn_one_cell_robot robot = {.at = draw_open_cell(&seed, &open), .compass = i % 4};
        pn_cell goal = draw_open_cell(&seed, &open);
        pn_grid_options options = {.algorithm = PN_GRID_BACKTRACK_NAIVE, .compass = robot.compass};
        pn_grid_path path = walk(&open, options, robot.at, goal);
        outcomes[path.outcome]++;
        assert_int_equal(path.loop > 0, path.outcome == PN_GRID_CIRCLES);

        for (size_t more = 5 * path.loop; more > 0; more--) {
            uint8_t again = path.moves.items[path.moves.count - path.loop];
            assert_true(PN_PUSH(path.moves, again));
        }
        pn_moves made =
            run_without_loop_detection(&open, robot, goal, path.moves.count + (path.loop == 0));
        assert_same_moves(&made, &path.moves);
        double *distances = true_distances(&open, robot.at, false);
        assert_true(path.outcome != PN_GRID_NO_PATH ||
                    isinf(distances[pn_cell_index(&open, goal)]));
        free(distances);
        free(made.items);
        free(path.moves.items);
        pn_bitgrid_free(&open);
    }
    assert_true(outcomes[PN_GRID_FOUND] && outcomes[PN_GRID_NO_PATH] && outcomes[PN_GRID_CIRCLES]);
}

static bool is_among(pn_cell cell, const pn_cell *cells, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        if (pn_same_cell(cell, cells[i]))
            return true;
    return false;
}

// Returns how often the walk chose the cell that it had only just forgotten.
static int check_avoidance(const pn_bitgrid *open, pn_cell start, const pn_moves *moves,
                           size_t memory)
{
    int forgotten = 0;
    pn_cell *cells = calloc(moves->count + 1, sizeof *cells);
    cells[0] = start;
    for (size_t i = 0; i < moves->count; i++) {
        size_t oldest = i > memory ? i - memory : 0;
        bool had_other = false;
        for (int move = 0; move < PN_STRAIGHT_MOVES; move++) {
            pn_cell next = pn_cell_after(cells[i], move);
            had_other |= pn_cell_is_set(open, next) && !is_among(next, cells, oldest, i);
        }
        cells[i + 1] = pn_cell_after(cells[i], moves->items[i]);
        assert_int_equal(is_among(cells[i + 1], cells, oldest, i), !had_other);
        forgotten += had_other && oldest > 0 && pn_same_cell(cells[i + 1], cells[oldest - 1]);
    }
    free(cells);
    return forgotten;
}

static void the_random_walk_avoids_recent_cells_and_obeys_its_limit(void **state)
{
    (void)state;
    uint64_t seed = 3;
    int forgotten = 0;
    for (int i = 0; i < 500; i++) {
        pn_bitgrid open = draw_grid(&seed, draw_int(&seed, 1, 16), draw_int(&seed, 1, 16));
        pn_cell start = draw_open_cell(&seed, &open);
        pn_grid_options options = {.algorithm = PN_GRID_RANDOM,
                                   .seed = (uint64_t)i,
                                   .max_steps = (uint32_t)draw_int(&seed, 1, 300)};
        pn_grid_path path = walk(&open, options, start, draw_open_cell(&seed, &open));
        assert_true(path.moves.count <= options.max_steps);
        if (path.outcome != PN_GRID_FOUND)
            assert_int_equal(path.moves.count,
                             path.outcome == PN_GRID_NO_PATH ? 0 : options.max_steps);
        forgotten += check_avoidance(&open, start, &path.moves, (size_t)sqrt(options.max_steps));
        free(path.moves.items);
        pn_bitgrid_free(&open);
    }
    assert_true(forgotten > 0);
}

static void the_random_walk_chooses_directions_uniformly(void **state)
{
    (void)state;
    pn_bitgrid open = grid_from_text("...\n...\n...\n");
    int counts[PN_STRAIGHT_MOVES] = {0};
    for (uint64_t seed = 0; seed < 2000; seed++) {
        pn_grid_options options = {.algorithm = PN_GRID_RANDOM, .seed = seed, .max_steps = 1};
        pn_grid_path path = walk(&open, options, (pn_cell){1, 1}, (pn_cell){0, 0});
        counts[path.moves.items[0]]++;
        free(path.moves.items);
    }
    for (int move = 0; move < PN_STRAIGHT_MOVES; move++)
        assert_in_range(counts[move], 420, 580);
    pn_bitgrid_free(&open);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(both_robots_back_out_of_a_dead_end),
        cmocka_unit_test(only_the_naive_robot_circles_an_open_room),
        cmocka_unit_test(backtrack_arrives_whenever_it_can),
        cmocka_unit_test(the_naive_robots_outcomes_are_correct),
        cmocka_unit_test(the_random_walk_avoids_recent_cells_and_obeys_its_limit),
        cmocka_unit_test(the_random_walk_chooses_directions_uniformly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
