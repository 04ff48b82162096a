// The costmap against its definition, and the robot's A* against a plain Dijkstra.
#include "tests/support/check.h"

#include "planner/global/global_path.h"

#include <stdlib.h>

static const double RADIUS = 0.2;
static const double CELL = 0.05;

typedef struct field {
    pn_map map;
    pn_costmap costmap;
    pn_astar search;
} field;

static field *field_of(double width, double height)
{
    field *self = calloc(1, sizeof *self);
    assert_true(pn_map_init(&self->map, (pn_box){{0, 0}, {width, height}}, CELL));
    assert_true(pn_costmap_init(&self->costmap, &self->map, (pn_disc){.radius = RADIUS}, RADIUS));
    assert_true(pn_astar_init(&self->search, &self->costmap));
    return self;
}

static void field_free(field *self)
{
    pn_astar_free(&self->search);
    pn_costmap_free(&self->costmap);
    pn_map_free(&self->map);
    free(self);
}

static void scatter(field *self, uint64_t *seed, int count)
{
    for (int i = 0; i < count; i++) {
        int x = draw_int(seed, 0, self->map.width);
        int y = draw_int(seed, 0, self->map.height);
        pn_span span = {y, x, (int)pn_min(x + draw_int(seed, 0, 6), self->map.width - 1)};
        pn_belief belief = (pn_belief)draw_int(seed, PN_SUSPECT, PN_FREE + 1);
        if (belief == PN_FREE)
            pn_map_mark_free(&self->map, span);
        else
            pn_map_mark_dynamic(&self->map, span, belief);
    }
}

static int cost_by_definition(const field *self, int x, int y)
{
    int reach = self->costmap.reach;
    int cost = 0;
    for (int row = 0; row <= 2 * reach; row++)
        for (int column = 0; column <= 2 * reach; column++) {
            pn_belief belief = pn_map_belief(&self->map, x + reach - column, y + reach - row);
            if (belief == PN_UNKNOWN || belief == PN_FREE)
                continue;
            int own = self->costmap.kernels[belief - PN_SUSPECT][row][column + PN_COST_BLOCK_SIDE];
            cost = own > cost ? own : cost;
        }
    return cost;
}

static void costs_follow_the_map_as_it_changes(void **state)
{
    (void)state;
    uint64_t seed = 1;
    field *self = field_of(8, 7);
    for (int round = 0; round < 20; round++) {
        scatter(self, &seed, 15);
        pn_costmap_refresh(&self->costmap, (pn_vec){-9, -9}, (pn_disc){{-9, -9}, 0});
        for (int i = 0; i < 500; i++) {
            int x = draw_int(&seed, self->costmap.inside.x0, self->costmap.inside.x1);
            int y = draw_int(&seed, self->costmap.inside.y0, self->costmap.inside.y1);
            assert_int_equal(pn_cost_of_cell(&self->costmap, x, y), cost_by_definition(self, x, y));
        }
    }
    field_free(self);
}

enum {
    SIDE = 43 // nodes across a field of 4 m
};

typedef struct reference {
    int cell_costs[SIDE][SIDE];
    uint32_t costs[SIDE][SIDE];
} reference;

static bool is_open(const reference *grid, int x, int y)
{
    return x >= 0 && y >= 0 && x < SIDE && y < SIDE && grid->cell_costs[y][x] < PN_COST_LETHAL;
}

static void relax_neighbours(reference *grid, int x, int y)
{
    for (int move = 0; move < 9; move++) {
        int to_x = x + move % 3 - 1;
        int to_y = y + move / 3 - 1;
        bool diagonal = to_x != x && to_y != y;
        if (!is_open(grid, to_x, to_y) ||
            (diagonal && !(is_open(grid, to_x, y) && is_open(grid, x, to_y))))
            continue;
        uint32_t cost =
            grid->costs[y][x] + pn_step_cost(diagonal ? 17 : 12, grid->cell_costs[to_y][to_x]);
        if (cost < grid->costs[to_y][to_x])
            grid->costs[to_y][to_x] = cost;
    }
}

static void read_nodes(reference *grid, field *self)
{
    for (int i = 0; i < SIDE * SIDE; i++) {
        grid->cell_costs[i / SIDE][i % SIDE] = PN_COST_BLOCKED;
        grid->costs[i / SIDE][i % SIDE] = UINT32_MAX;
    }
    for (int y = 0; y < 2 * SIDE; y++)
        for (int x = 0; x < 2 * SIDE; x++)
            if (pn_cost_of_cell(&self->costmap, x, y) < grid->cell_costs[y / 2][x / 2])
                grid->cell_costs[y / 2][x / 2] = pn_cost_of_cell(&self->costmap, x, y);
}

static uint32_t dijkstra(field *self, pn_vec start, pn_vec goal)
{
    reference grid;
    read_nodes(&grid, self);
    start = pn_scale(pn_map_locate(&self->map, start), 0.5);
    goal = pn_scale(pn_map_locate(&self->map, goal), 0.5);
    grid.costs[(int)start.y][(int)start.x] = 0;
    bool done[SIDE * SIDE] = {false};
    for (;;) {
        int next = -1;
        uint32_t least = UINT32_MAX;
        for (int i = 0; i < SIDE * SIDE; i++)
            if (!done[i] && grid.costs[i / SIDE][i % SIDE] < least) {
                least = grid.costs[i / SIDE][i % SIDE];
                next = i;
            }
        if (next < 0)
            return grid.costs[(int)goal.y][(int)goal.x];
        done[next] = true;
        relax_neighbours(&grid, next % SIDE, next / SIDE);
    }
}

static void astar_agrees_with_dijkstra(void **state)
{
    (void)state;
    uint64_t seed = 2;
    int found = 0;
    for (int i = 0; i < 60; i++) {
        field *self = field_of(4, 4);
        scatter(self, &seed, 12 * i);
        pn_vec start = {draw_real(&seed, 0.3, 1), draw_real(&seed, 0.3, 3.7)};
        pn_vec goal = {draw_real(&seed, 3, 3.7), draw_real(&seed, 0.3, 3.7)};
        pn_costmap_refresh(&self->costmap, start, (pn_disc){goal, 0});
        bool has_path = pn_astar_run(&self->search, start, goal, INFINITY);
        assert_int_equal(has_path ? self->search.cost : UINT32_MAX, dijkstra(self, start, goal));
        found += has_path;
        field_free(self);
    }
    assert_in_range(found, 20, 55);
}

static void a_walled_in_goal_does_not_have_the_world_searched(void **state)
{
    (void)state;
    field *self = field_of(1000, 1000);
    for (int y = 10000; y <= 10040; y++) {
        pn_map_mark_static(&self->map, (pn_span){y, 10000, y % 40 == 0 ? 10040 : 10000}, PN_SOLID);
        pn_map_mark_static(&self->map, (pn_span){y, 10040, 10040}, PN_SOLID);
    }
    pn_vec goal = pn_map_centre(&self->map, 10020, 10020);
    pn_costmap_refresh(&self->costmap, (pn_vec){490, 490}, (pn_disc){goal, 0});
    assert_false(pn_astar_run(&self->search, (pn_vec){490, 490}, goal, INFINITY));
    assert_in_range(self->search.expanded, 1, 50000);
    field_free(self);
}

// Walls across the whole field, each with one narrow gap or none.
static void add_partitions(field *self, uint64_t *seed)
{
    for (int x = draw_int(seed, 900, 1100); x < 1500; x += draw_int(seed, 60, 400)) {
        int gap = draw_int(seed, 20, self->map.height - 40);
        int width = draw_int(seed, 6, 20);
        for (int y = 0; y < self->map.height; y++)
            if (y < gap || y >= gap + width)
                pn_map_mark_static(&self->map, (pn_span){y, x, x}, PN_SOLID);
    }
}

static void large_nodes_find_the_paths_that_small_ones_do(void **state)
{
    (void)state;
    uint64_t seed = 3;
    int found = 0;
    long expanded[2] = {0, 0};
    for (int i = 0; i < 12; i++) {
        field *self = field_of(80, 70);
        add_partitions(self, &seed);
        scatter(self, &seed, 20);
        pn_vec start = {draw_real(&seed, 10, 30), draw_real(&seed, 1, 69)};
        pn_vec goal = {78, draw_real(&seed, 1, 69)};
        pn_costmap_refresh(&self->costmap, start, (pn_disc){goal, 0});
        bool has_path = pn_astar_run(&self->search, start, goal, INFINITY);
        uint32_t least = self->search.cost;
        expanded[0] += self->search.expanded;
        assert_int_equal(pn_astar_run_coarsely(&self->search, start, goal), has_path);
        expanded[1] += self->search.expanded;
        if (has_path)
            assert_in_range(self->search.cost, least - least / 100, least + least / 20);
        const pn_vec *points = self->search.path.items;
        for (size_t k = 1; has_path && k < self->search.path.count; k++)
            assert_true(pn_distance(points[k - 1], points[k]) < 5 * CELL ||
                        isfinite(pn_line_cost(&self->costmap, points[k - 1], points[k], INFINITY)));
        found += has_path;
        field_free(self);
    }
    assert_in_range(found, 4, 11);
    assert_true(expanded[1] < expanded[0] * 2 / 3);
}

static void a_long_detour_takes_few_small_nodes(void **state)
{
    (void)state;
    field *self = field_of(1000, 1000);
    for (int y = 5000; y <= 15000; y++)
        pn_map_mark_static(&self->map, (pn_span){y, 10000, 10000}, PN_SOLID);
    pn_global_path path = {0};
    pn_costmap_refresh(&self->costmap, (pn_vec){250, 500}, (pn_disc){{520, 500}, 0});
    assert_true(pn_path_plan(&path, &self->search, (pn_vec){250, 500}, (pn_vec){520, 500}));
    assert_near(pn_path_length(&path), hypot(250, 250) + hypot(20, 250), 3);
    assert_in_range(self->search.nodes.used.count, 1, 1000);
    pn_path_free(&path);
    field_free(self);
}

static void a_path_is_shortened_by_straight_lines(void **state)
{
    (void)state;
    field *self = field_of(20, 20);
    pn_global_path path = {0};
    pn_costmap_refresh(&self->costmap, (pn_vec){1, 1}, (pn_disc){{19, 8}, 0});
    assert_true(pn_path_plan(&path, &self->search, (pn_vec){1, 1}, (pn_vec){19, 8}));
    assert_int_equal(path.corners.count, 2);

    // Round the end of a wall, from (0, 10) to (10, 10), by the robot's radius and some margin.
    pn_map_mark_static(&self->map, (pn_span){202, 0, 202}, PN_SOLID);
    pn_costmap_refresh(&self->costmap, (pn_vec){6, 7}, (pn_disc){{6, 13}, 0});
    assert_true(pn_path_plan(&path, &self->search, (pn_vec){6, 7}, (pn_vec){6, 13}));
    double length = 0;
    for (size_t i = 1; i < path.corners.count; i++)
        length += pn_distance(path.corners.items[i - 1], path.corners.items[i]);
    assert_near(length, 10.65, 0.25);
    assert_in_range(path.corners.count, 3, 7);
    pn_path_free(&path);
    field_free(self);
}

static void a_path_is_repaired_only_within_its_budget(void **state)
{
    (void)state;
    field *self = field_of(200, 20);
    pn_global_path path = {0};
    pn_vec start = {1, 10};
    pn_disc goal = {{199, 10}, 0};
    pn_costmap_refresh(&self->costmap, start, goal);
    assert_true(pn_path_plan(&path, &self->search, start, goal.centre));
    for (int y = 182; y <= 222; y++) // a wall 2 m long, across the path at x = 3
        pn_map_mark_static(&self->map, (pn_span){y, 62, 62}, PN_SOLID);
    pn_costmap_refresh(&self->costmap, start, goal);

    assert_false(pn_path_repair(&path, &self->search, start, 4, 4.5));
    assert_int_equal(path.corners.count, 2);
    assert_true(pn_path_repair(&path, &self->search, start, 4, 8));
    assert_in_range(self->search.expanded, 1, 2000);
    const pn_vec *corners = path.corners.items;
    for (size_t i = 1; i < path.corners.count; i++)
        assert_true(isfinite(pn_line_cost(&self->costmap, corners[i - 1], corners[i], INFINITY)));
    assert_near(corners[path.corners.count - 2].x, 5, 1e-9);
    assert_near(corners[path.corners.count - 1].x, 199, 0);
    pn_path_free(&path);
    field_free(self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(costs_follow_the_map_as_it_changes),
        cmocka_unit_test(astar_agrees_with_dijkstra),
        cmocka_unit_test(a_walled_in_goal_does_not_have_the_world_searched),
        cmocka_unit_test(large_nodes_find_the_paths_that_small_ones_do),
        cmocka_unit_test(a_long_detour_takes_few_small_nodes),
        cmocka_unit_test(a_path_is_shortened_by_straight_lines),
        cmocka_unit_test(a_path_is_repaired_only_within_its_budget),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
