// The grid searches: exact answers, and random grids against a plain search.
#include "tests/support/grids.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const pn_grid_algorithm SEARCHES[] = {PN_GRID_ASTAR, PN_GRID_DIJKSTRA, PN_GRID_JPS};

enum {
    SEARCH_COUNT = sizeof SEARCHES / sizeof SEARCHES[0]
};

static pn_grid_planner *planner_for(const pn_bitgrid *open, pn_grid_algorithm algorithm,
                                    bool diagonals)
{
    pn_grid_options options = {.algorithm = algorithm, .diagonals = diagonals};
    pn_grid_planner *planner = pn_grid_planner_create(open, &options, NULL);
    assert_non_null(planner);
    return planner;
}

// The side is a multiple of 64.
static pn_bitgrid empty_grid(int side)
{
    pn_bitgrid open;
    assert_true(pn_bitgrid_init(&open, side, side));
    memset(open.words, 0xff, open.stride * side * sizeof *open.words);
    return open;
}

// The length is INFINITY if there is no path. Returns the cells expanded.
static size_t check_search(const pn_bitgrid *open, pn_grid_planner *planner, bool diagonals,
                           pn_cell start, pn_cell goal, double length)
{
    pn_grid_path path = {0};
    assert_true(pn_grid_plan(planner, start, goal, &path, NULL));
    assert_int_equal(path.outcome, isinf(length) ? PN_GRID_NO_PATH : PN_GRID_FOUND);
    pn_cell end = follow_moves(open, start, &path.moves, diagonals);
    assert_true(pn_same_cell(end, isinf(length) ? start : goal));
    assert_near(pn_moves_length(&path.moves), isinf(length) ? 0 : length, 1e-8);
    free(path.moves.items);
    return path.expanded;
}

static void check_every_search(const pn_bitgrid *open, pn_cell start, pn_cell goal, double length)
{
    for (int i = 0; i < SEARCH_COUNT; i++) {
        pn_grid_planner *planner = planner_for(open, SEARCHES[i], true);
        check_search(open, planner, true, start, goal, length);
        pn_grid_planner_free(planner);
    }
}

// Four diagonals, each blocked by the cell on either side.
static void a_diagonal_never_cuts_a_corner(void **state)
{
    (void)state;
    const pn_cell centre = {1, 1};
    const pn_cell corners[] = {{0, 0}, {2, 0}, {0, 2}, {2, 2}};
    for (int i = 0; i < 4; i++) {
        pn_cell corner = corners[i];
        const double lengths[] = {M_SQRT2, 2, 2, INFINITY};
        for (int barred = 0; barred < 4; barred++) {
            pn_bitgrid open = grid_from_text("...\n...\n...\n");
            pn_bitgrid_put(&open, corner.x, centre.y, !(barred & 1));
            pn_bitgrid_put(&open, centre.x, corner.y, !(barred & 2));
            check_every_search(&open, centre, corner, lengths[barred]);
            pn_bitgrid_free(&open);
        }
    }
}

static void a_single_cell_is_its_own_path(void **state)
{
    (void)state;
    pn_bitgrid open = grid_from_text(".\n");
    check_every_search(&open, (pn_cell){0, 0}, (pn_cell){0, 0}, 0);
    pn_bitgrid_free(&open);
}

static void check_random_queries(uint64_t *seed, const pn_bitgrid *open, bool diagonals)
{
    pn_cell start = draw_open_cell(seed, open);
    double *distances = true_distances(open, start, diagonals);
    for (int i = 0; i < SEARCH_COUNT; i++) {
        pn_grid_planner *planner = planner_for(open, SEARCHES[i], diagonals);
        for (int query = 0; query < 8; query++) {
            pn_cell other = draw_open_cell(seed, open);
            double length = distances[pn_cell_index(open, other)];
            check_search(open, planner, diagonals, start, other, length);
            check_search(open, planner, diagonals, other, start, length);
        }
        pn_grid_planner_free(planner);
    }
    free(distances);
}

static void searches_are_legal_optimal_and_complete(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 400; i++) {
        pn_bitgrid open = draw_grid(&seed, draw_int(&seed, 1, 36), draw_int(&seed, 1, 36));
        check_random_queries(&seed, &open, i % 2);
        pn_bitgrid_free(&open);
    }
}

static void searches_are_correct_across_word_boundaries(void **state)
{
    (void)state;
    uint64_t seed = 2;
    const int sizes[] = {61, 62, 63, 64, 65, 125, 126, 127, 128, 129, 200};
    for (size_t i = 0; i < 12 * sizeof sizes / sizeof sizes[0]; i++) {
        int along = sizes[i / 12];
        int across = draw_int(&seed, 1, 12);
        pn_bitgrid open = i & 2 ? draw_grid(&seed, along, across) : draw_grid(&seed, across, along);
        check_random_queries(&seed, &open, i % 2);
        pn_bitgrid_free(&open);
    }
}

// Jump point search interrupts its scans only in large open areas.
static void searches_are_correct_on_large_open_grids(void **state)
{
    (void)state;
    uint64_t seed = 4;
    for (int i = 0; i < 40; i++) {
        pn_bitgrid open = empty_grid(128);
        for (int pillars = draw_int(&seed, 0, 120); pillars > 0; pillars--)
            pn_bitgrid_put(&open, draw_int(&seed, 0, 128), draw_int(&seed, 0, 128), false);
        check_random_queries(&seed, &open, i % 2);
        pn_bitgrid_free(&open);
    }
}

typedef struct audit {
    const pn_bitgrid *open;
    double *distances;
    double estimate;
    size_t count;
} audit;

static void audit_expansion(void *context, const pn_grid_event *event)
{
    audit *so_far = context;
    double *distance = &so_far->distances[pn_cell_index(so_far->open, event->cell)];
    assert_near(event->cost, *distance, 1e-8);
    assert_true(event->cost + event->heuristic >= so_far->estimate - 1e-8);
    so_far->estimate = event->cost + event->heuristic;
    so_far->count++;
    *distance = -1;
}

static void astar_and_dijkstra_expand_each_cell_once_best_first(void **state)
{
    (void)state;
    uint64_t seed = 3;
    for (int i = 0; i < 200; i++) {
        pn_bitgrid open = draw_grid(&seed, 40, 30);
        pn_cell start = draw_open_cell(&seed, &open);
        pn_cell goal = draw_open_cell(&seed, &open);
        audit record = {.open = &open, .distances = true_distances(&open, start, i & 1)};
        double length = record.distances[pn_cell_index(&open, goal)];
        pn_grid_options options = {.algorithm = i & 2 ? PN_GRID_ASTAR : PN_GRID_DIJKSTRA,
                                   .diagonals = i & 1,
                                   .trace = audit_expansion,
                                   .context = &record};
        pn_grid_planner *planner = pn_grid_planner_create(&open, &options, NULL);
        size_t expanded = check_search(&open, planner, i & 1, start, goal, length);
        assert_int_equal(expanded, record.count);
        pn_grid_planner_free(planner);
        free(record.distances);
        pn_bitgrid_free(&open);
    }
}

static void astar_expands_only_the_path_on_an_empty_grid(void **state)
{
    (void)state;
    pn_bitgrid open = empty_grid(256);
    for (int diagonals = 0; diagonals < 2; diagonals++) {
        pn_grid_planner *planner = planner_for(&open, PN_GRID_ASTAR, diagonals);
        size_t expanded = check_search(&open, planner, diagonals, (pn_cell){10, 200},
                                       (pn_cell){210, 120}, diagonals ? 120 + 80 * M_SQRT2 : 280);
        assert_int_equal(expanded, diagonals ? 200 : 280);
        pn_grid_planner_free(planner);
    }
    pn_bitgrid_free(&open);
}

// The cells are stamped with a 16-bit count of the queries.
static void the_query_counter_can_wrap_around(void **state)
{
    (void)state;
    pn_bitgrid open = grid_from_text("...#.\n.#.#.\n");
    for (int i = 0; i < SEARCH_COUNT; i++) {
        for (int between = UINT16_MAX - 1; between <= UINT16_MAX; between++) {
            pn_grid_planner *planner = planner_for(&open, SEARCHES[i], true);
            check_search(&open, planner, true, (pn_cell){0, 1}, (pn_cell){2, 1}, 4);
            for (int query = 0; query < between; query++)
                check_search(&open, planner, true, (pn_cell){4, 0}, (pn_cell){4, 0}, 0);
            check_search(&open, planner, true, (pn_cell){2, 1}, (pn_cell){0, 1}, 4);
            pn_grid_planner_free(planner);
        }
    }
    pn_bitgrid_free(&open);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_diagonal_never_cuts_a_corner),
        cmocka_unit_test(a_single_cell_is_its_own_path),
        cmocka_unit_test(searches_are_legal_optimal_and_complete),
        cmocka_unit_test(searches_are_correct_across_word_boundaries),
        cmocka_unit_test(searches_are_correct_on_large_open_grids),
        cmocka_unit_test(astar_and_dijkstra_expand_each_cell_once_best_first),
        cmocka_unit_test(astar_expands_only_the_path_on_an_empty_grid),
        cmocka_unit_test(the_query_counter_can_wrap_around),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
