// `pronav verify MAP` end to end, and Spin's verdict on its model against the direct one.
#include "tests/support/program.h"

#include "base/text.h"
#include "base/vec.h"

#include <string.h>

#define ROOM "...\n...\n...\n"

#define verify(goal, robot, ...) \
    run_pronav("verify", "map.txt", "--to", goal, "--algorithm", robot, __VA_ARGS__)

static const char *const PROPERTIES[] = {"off_obstacles", "inside_grid", "arrives"};

static void the_backtracking_robot_passes_in_an_open_room(void **state)
{
    (void)state;
    write_text("map.txt", "...#.\n...#.\n...#.\n");
    ending result = run_pronav("verify", "map.txt", "--to", "1,1");
    assert_status(result, 0);
    assert_contains(result.out, "backtrack to 1,1, with each compass direction from each cell that "
                                "has a route (9 of 12)\nruns: 36;");
    assert_contains(result.out, "holds  off_obstacles  the robot never stands on an obstacle\n"
                                "holds  inside_grid    the robot never leaves the grid\n"
                                "holds  arrives        the robot arrives in the end\n");
}

static void the_naive_robot_fails_there_and_its_loop_is_shown(void **state)
{
    (void)state;
    write_text("map.txt", ROOM);
    ending result = verify("1,1", "backtrack-naive", "--from", "0,2");
    assert_status(result, 1);
    assert_contains(result.out, "holds  inside_grid");
    assert_contains(result.out,
                    "FAILS  arrives        the robot arrives in the end (not in 4 of 4");
    assert_contains(result.out, "from 0,2 with the compass at U.\n");
    assert_contains(result.out, "loop: U U R R D D L L\n\nooo\noGo\nSoo\n");
    assert_contains(verify("1,1", "backtrack-naive", NULL).out, "(not in 28 of 36 runs)");
}

static void a_start_with_no_route_is_not_passed(void **state)
{
    (void)state;
    write_text("map.txt", ".#.\n");
    ending result = verify("0,0", "backtrack", "--from", "2,0");
    assert_status(result, 1);
    assert_string_equal(result.out, "no route: the goal 0,0 is cut off from the start 2,0\n");
    assert_string_equal(verify("0,0", "backtrack", "--from", "2,0", "--promela").out, "");
}

static void bad_input_is_refused_with_the_reason(void **state)
{
    (void)state;
    write_text("map.txt", ".#.\n");
    assert_refused(run_pronav("verify", "map.txt"), "--to; to check a scenario, run it");
    assert_refused(verify("1,0", "backtrack", NULL), "map.txt: the goal 1,0 is on an obstacle");
    assert_refused(verify("0,0", "backtrack", "--from", "0,1"), "the start 0,1 is outside");
    assert_refused(verify("0,0", "astar", NULL), "backtrack or backtrack-naive");
    assert_refused(verify("0", "backtrack", NULL), "--to needs a cell");
}

// Runs the command in the model's heading that starts with this word. `last` replaces its last
// word.
static const char *run_header_command(const char *model, const char *program, const char *last)
{
    const char *found = strstr(model, format_text(" *   %s ", program));
    assert_non_null(found);
    char *line = format_text("%.*s", (int)strcspn(found, "\n"), found);
    char *rest = strstr(line, program) + strlen(program);
    const char *words[16] = {NULL};
    size_t count = 0;
    while (count + 1 < PN_COUNT(words) && (words[count] = pn_text_next_word(&rest)))
        count++;
    assert_true(count > 0);
    if (last)
        words[count - 1] = last;
    ending result = run_program((launch){.words = words, .program = program});
    assert_status(result, 0);
    return result.out;
}

// Both name the properties that fail, each with a space after it.
static const char *spins_verdict(const char *model)
{
    write_text("model.pml", model);
    run_header_command(model, "spin", NULL);
    run_header_command(model, "cc", NULL);
    const char *failed = "";
    for (size_t i = 0; i < PN_COUNT(PROPERTIES); i++) {
        const char *report = run_header_command(model, "./pan", PROPERTIES[i]);
        assert_null(strstr(report, "too small"));
        assert_null(strstr(report, "invalid array index"));
        if (strstr(report, "errors: 0"))
            continue;
        assert_contains(report, "errors: 1");
        failed = format_text("%s%s ", failed, PROPERTIES[i]);
    }
    return failed;
}

static const char *direct_verdict(ending result)
{
    assert_in_range(result.status, 0, 1);
    const char *failed = "";
    for (size_t i = 0; i < PN_COUNT(PROPERTIES); i++)
        if (!strstr(result.out, format_text("holds  %s", PROPERTIES[i])))
            failed = format_text("%s%s ", failed, PROPERTIES[i]);
    return failed;
}

// Returns the verdict. `from` is the whole option, or NULL for every start.
static const char *agree(const char *map, const char *goal, const char *robot, const char *from)
{
    write_text("map.txt", map);
    ending model = verify(goal, robot, "--promela", from);
    assert_status(model, 0);
    const char *verdict = direct_verdict(verify(goal, robot, from));
    assert_string_equal(spins_verdict(model.out), verdict);
    return verdict;
}

static void spin_agrees_on_rooms_and_mazes(void **state)
{
    (void)state;
    assert_string_equal(agree(ROOM, "1,1", "backtrack-naive", NULL), "arrives ");
    assert_string_equal(agree(ROOM, "1,1", "backtrack", NULL), "");
    assert_string_equal(agree(".\n", "0,0", "backtrack", NULL), "");

    // This maze needs backtracking from dead ends. In a maze with a cycle, the result depends on
    // the start.
    assert_string_equal(agree(".#...\n...#.\n#.##.\n..#..\n", "3,3", "backtrack-naive", NULL), "");
    const char *ring = "...##\n.#...\n...#.\n";
    assert_string_equal(agree(ring, "4,2", "backtrack-naive", "--from=3,1"), "arrives ");
    assert_string_equal(agree(ring, "2,1", "backtrack-naive", "--from=4,2"), "");
}

static void spin_agrees_on_random_maps(void **state)
{
    (void)state;
    uint64_t seed = 1;
    int passed = 0;
    for (int i = 0; i < 6; i++) {
        char map[] = ".....\n.....\n.....\n.....\n";
        for (size_t cell = 1; map[cell]; cell++)
            if (map[cell] == '.' && draw_real(&seed, 0, 1) < 0.25)
                map[cell] = '#';
        passed += *agree(map, "0,0", "backtrack-naive", NULL) == '\0';
    }
    assert_in_range(passed, 1, 5);
}

static const char *with_replacement(const char *model, const char *part, const char *replacement)
{
    const char *found = strstr(model, part);
    assert_non_null(found);
    return format_text("%.*s%s%s", (int)(found - model), model, replacement, found + strlen(part));
}

static void spin_finds_a_fault_put_into_the_model(void **state)
{
    (void)state;
    write_text("map.txt", "..#\n###\n");
    const char *model = verify("0,0", "backtrack", "--promela").out;
    assert_string_equal(spins_verdict(with_replacement(model, " && !solid[CELL(column, row)]", "")),
                        "off_obstacles ");

    // One column too many, which in memory is the first cell of the next row.
    write_text("map.txt", "..\n##\n");
    model = verify("0,0", "backtrack", "--promela").out;
    assert_string_equal(
        spins_verdict(with_replacement(model, ":: INSIDE(column, row) &&",
                                       ":: column == 2 && row == 0 || INSIDE(column, row) &&")),
        "inside_grid ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_backtracking_robot_passes_in_an_open_room),
        scratch_test(the_naive_robot_fails_there_and_its_loop_is_shown),
        scratch_test(a_start_with_no_route_is_not_passed),
        scratch_test(bad_input_is_refused_with_the_reason),
        scratch_test(spin_agrees_on_rooms_and_mazes),
        scratch_test(spin_agrees_on_random_maps),
        scratch_test(spin_finds_a_fault_put_into_the_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
