// The serving robot's round, and the commands that drive it.
#include "tests/support/grids.h"
#include "tests/support/scratch.h"

#include "planner/grid/driver.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static pn_floor_plan floor_from_text(const char *text)
{
    pn_floor_plan floor = {.open = grid_from_text(text)};
    int line = floor.open.width + 1;
    for (int i = 0; text[i]; i++)
        if (!strchr("# .\n", text[i]))
            assert_true(PN_PUSH(floor.marks, (pn_floor_mark){text[i], {i % line, i / line}}));
    return floor;
}

static void free_floor(pn_floor_plan *floor)
{
    pn_bitgrid_free(&floor->open);
    free(floor->marks.items);
}

// The commands and stops in words, or else the error.
static const char *describe_round(const char *text)
{
    pn_floor_plan floor = floor_from_text(text);
    pn_round round;
    pn_error error = {""};
    pn_round_plan(&round, &floor, &error);
    const char *story = format_text("%s%s", error.message, round.desk_is_cut_off ? "no desk" : "");
    pn_driver driver = pn_driver_start(&round);
    for (size_t i = 0; i < round.stops.count; i++) {
        const pn_stop *stop = &round.stops.items[i];
        for (pn_drive_command command; pn_driver_next(&driver, stop, &command);)
            story = format_text("%s%s%.0d ", story, command.name, command.cells);
        story = format_text("%s[%s %d] ", story, pn_stop_kind_name(stop->kind), stop->table);
    }
    for (int i = 0; i < round.unserved_count; i++)
        story = format_text("%snot %d ", story, round.unserved[i]);
    pn_round_free(&round);
    free_floor(&floor);
    return story;
}

static void a_trip_visits_the_desk_both_ways(void **state)
{
    (void)state;
    assert_string_equal(describe_round("S.C.\n###.\n1...\n"),
                        "forward2 [desk 1] forward1 right forward2 right forward2 turn [table 1] "
                        "forward2 left forward2 left forward1 [desk 1] forward2 [kitchen 1] ");
}

static void tables_are_served_by_priority_not_by_distance(void **state)
{
    (void)state;
    assert_string_equal(describe_round("2.S...1\n##0####\n"),
                        "forward3 turn [table 1] forward3 [kitchen 1] "
                        "forward1 turn [table 2] forward1 [kitchen 2] turn [table 0] [kitchen 0] ");
}

static void missing_or_unreachable_stops_are_reported(void **state)
{
    (void)state;
    assert_contains(describe_round("..C1\n"), "no kitchen");
    assert_contains(describe_round("S.C.\n"), "no tables");
    assert_contains(describe_round("S.S1\n"), "kitchen (S) at 0,0 and another at 2,0");
    assert_contains(describe_round("SCC1\n"), "desk (C) at 1,0 and another at 2,0");
    assert_string_equal(describe_round("1S#C\n"), "no desk");
    assert_string_equal(describe_round("S.21.\n"),
                        "forward1 turn [table 2] forward1 [kitchen 2] not 1 ");
    assert_string_equal(describe_round("S#\n#1\n"), "not 1 ");
}

static pn_floor_plan draw_floor(uint64_t *seed, const char *symbols)
{
    pn_floor_plan floor = {.open = draw_grid(seed, draw_int(seed, 10, 20), draw_int(seed, 10, 20))};
    for (const char *symbol = symbols; *symbol; symbol++) {
        pn_cell cell = draw_open_cell(seed, &floor.open);
        assert_true(PN_PUSH(floor.marks, (pn_floor_mark){*symbol, cell}));
        pn_bitgrid_put(&floor.open, cell.x, cell.y, false);
    }
    for (size_t i = 0; i < floor.marks.count; i++) {
        pn_floor_mark mark = floor.marks.items[i];
        pn_bitgrid_put(&floor.open, mark.cell.x, mark.cell.y, mark.symbol > '9');
    }
    return floor;
}

// From the start to the stop's cell, or for a table to any cell beside it.
static double least_distance(const pn_floor_plan *floor, pn_cell start, const pn_stop *stop)
{
    double *distances = true_distances(&floor->open, start, false);
    double least =
        stop->kind == PN_TABLE ? INFINITY : distances[pn_cell_index(&floor->open, stop->cell)];
    for (size_t i = 0; i < 4 * floor->marks.count && stop->kind == PN_TABLE; i++) {
        pn_floor_mark mark = floor->marks.items[i / 4];
        pn_cell beside = pn_cell_after(mark.cell, i % 4);
        if (mark.symbol == '0' + stop->table && pn_cell_is_set(&floor->open, beside))
            least = fmin(least, distances[pn_cell_index(&floor->open, beside)]);
    }
    free(distances);
    return least;
}

// Moves a robot by the wheel speeds alone. Returns the cells driven.
static int execute(const pn_bitgrid *open, pn_drive_command command, pn_cell *at, pn_move *heading)
{
    double lag = command.left_wheel - command.right_wheel;
    *heading = pn_move_turned(*heading, lag == -2 ? 2 : (int)(2 * lag));
    for (int i = 0; i < command.cells; i++) {
        *at = pn_cell_after(*at, *heading);
        assert_true(pn_cell_is_set(open, *at));
    }
    return command.cells;
}

static void the_wheels_take_a_shortest_route_to_every_stop(void **state)
{
    (void)state;
    uint64_t seed = 1;
    for (int i = 0; i < 200; i++) {
        pn_floor_plan floor = draw_floor(&seed, i % 2 ? "S111223" : "SC111223");
        pn_round round;
        assert_true(pn_round_plan(&round, &floor, NULL));
        if (!round.desk_is_cut_off)
            assert_int_equal(round.stops.count, (3 - round.unserved_count) * (i % 2 ? 2 : 4));
        pn_driver driver = pn_driver_start(&round);
        pn_cell at = driver.at;
        pn_move heading = driver.heading;
        for (size_t k = 0; k < round.stops.count; k++) {
            const pn_stop *stop = &round.stops.items[k];
            double least = least_distance(&floor, at, stop);
            int driven = 0;
            for (pn_drive_command command; pn_driver_next(&driver, stop, &command);)
                driven += execute(&floor.open, command, &at, &heading);
            assert_true(pn_same_cell(at, stop->cell));
            assert_near(driven, least, 0);
        }
        for (int k = 0; k < round.unserved_count; k++)
            assert_true(isinf(least_distance(
                &floor, at, &(pn_stop){.kind = PN_TABLE, .table = round.unserved[k]})));
        pn_round_free(&round);
        free_floor(&floor);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(a_trip_visits_the_desk_both_ways),
        scratch_test(tables_are_served_by_priority_not_by_distance),
        scratch_test(missing_or_unreachable_stops_are_reported),
        cmocka_unit_test(the_wheels_take_a_shortest_route_to_every_stop),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
