// `pronav verify`: Spin's verdict on the table, and on tables and models with a fault put in.
#include "tests/support/program.h"
#include "tests/support/records.h"

#include "src/coordinator/table.h"
#include "src/verify/logic_check.h"
#include "src/verify/model.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct draft {
    pn_rule rules[64];
    size_t count;
} draft;

// The real table, less the rows to this mode for this cause, or for any if that is NULL.
static draft table_without(pn_mode to, const char *cause)
{
    pn_table table = pn_transition_table();
    draft result = {0};
    assert_true(table.count < PN_COUNT(result.rules));
    for (const pn_rule *rule = table.rules; rule < table.rules + table.count; rule++)
        if (rule->to != to || (cause && strcmp(rule->cause, cause) != 0))
            result.rules[result.count++] = *rule;
    return result;
}

static char *model_of(pn_table table)
{
    pn_file model;
    FILE *stream = pn_file_open_memory(&model);
    pn_print_promela(stream, table);
    assert_true(pn_file_close_memory(&model, stream, NULL));
    return keep(model.data, free);
}

static char *replaced(const char *text, const char *old, const char *new)
{
    const char *found = strstr(text, old);
    assert_non_null(found);
    return format_text("%.*s%s%s", (int)(found - text), text, new, found + strlen(old));
}

// The names of the properties that fail, and then all that is said of them.
static const char *failures_of(const char *model, pn_table table)
{
    pn_logic_report report;
    pn_error error;
    if (!pn_check_logic(&report, model, table, &error))
        fail_msg("%s", error.message);
    const char *names = "failed:";
    const char *faults = "";
    for (const pn_finding *one = report.findings; one < report.findings + PN_LOGIC_PROPERTIES;
         one++)
        if (!pn_finding_holds(one)) {
            names = format_text("%s %s", names, one->name);
            faults = format_text("%s%s", faults, one->fault.data);
        }
    pn_findings_free(report.findings, PN_LOGIC_PROPERTIES);
    return format_text("%s\n%s", names, faults);
}

static const char *failures_with(const draft *rows)
{
    pn_table table = {rows->rules, rows->count};
    return failures_of(model_of(table), table);
}

static ending verify_with(const char *variable)
{
    return run_tool("env", variable, PRONAV_PROGRAM, "verify");
}

static void the_table_passes_and_nothing_is_left_behind(void **state)
{
    (void)state;
    assert_int_equal(mkdir("a 'folder'", 0700), 0);
    ending result = verify_with("TMPDIR=a 'folder'");
    assert_status(result, 0);
    const char *const names[] = {"no_deadlock", "one_row",       "one_mode", "every_mode",
                                 "every_row",   "time_advances", "arrives"};
    for (size_t i = 0; i < PN_COUNT(names); i++)
        assert_contains(result.out, format_text("\nholds  %s ", names[i]));
    assert_string_equal(list_folder("a 'folder'"), "");
}

static void a_dropped_row_is_a_deadlock(void **state)
{
    (void)state;
    draft rows = table_without(PN_MOVE_TO_GOAL, "turn_done");
    const char *failures = failures_with(&rows);
    assert_contains(failures, "failed: no_deadlock arrives\n"
                              "These switches break no_deadlock:\n  stopped -> ");
    assert_contains(failures, "  path_smoothing -> NO ROW, on leg_arrived with goal\n");
}

static void guards_that_overlap_give_two_modes(void **state)
{
    (void)state;
    draft rows = table_without(PN_STOPPED, "no such cause");
    rows.rules[rows.count++] =
        (pn_rule){1 << PN_MOVE_TO_GOAL, PN_LEG_BLOCKED, PN_GOAL, PN_PATH_SMOOTHING, "doubt"};
    const char *failures = failures_with(&rows);
    assert_contains(failures, " one_row one_mode");
    assert_contains(failures,
                    format_text("  move_to_goal -> move_to_goal and path_smoothing, on leg_blocked "
                                "with goal, by rows 5 and %zu at once\n",
                                rows.count));
}

static void a_mode_or_a_row_that_nothing_reaches_is_named(void **state)
{
    (void)state;
    draft rows = table_without(PN_OBSTACLE_AVOIDANCE, NULL);
    rows.rules[rows.count++] =
        (pn_rule){1 << PN_STOPPED, PN_GOAL_CLEAR, PN_OBSTACLE, PN_OBSTACLE_AVOIDANCE, "never"};
    const char *failures = failures_with(&rows);
    assert_contains(failures, " every_mode every_row");
    assert_contains(failures,
                    format_text("No switch leads to obstacle_avoidance.\n"
                                "Nothing takes row %zu, to obstacle_avoidance on goal_clear",
                                rows.count));
}

static void a_planner_that_never_counts_its_attempts_switches_for_ever(void **state)
{
    (void)state;
    pn_table table = pn_transition_table();
    const char *failures = failures_of(replaced(model_of(table), "attempts + spent", "0"), table);
    assert_contains(failures, "failed: time_advances arrives\n");
    assert_contains(failures, "and then, again and again:\n");
    assert_contains(failures, ", on leg_blocked with ");
}

static void a_planner_that_forgets_its_looks_moves_but_never_arrives(void **state)
{
    (void)state;
    pn_table table = pn_transition_table();
    const char *failures =
        failures_of(replaced(model_of(table), "has_looked = settled", "skip"), table);
    assert_contains(failures, "failed: arrives\n");
    assert_contains(failures, "-> path_smoothing, on stuck with smoothpath\n");
}

static void what_is_missing_is_named(void **state)
{
    (void)state;
    assert_refused(verify_with("PATH=/nowhere"), "'cc' is not on the PATH; on Debian or Ubuntu");
    write_text("bin/cc", "#!/bin/sh\n");
    assert_int_equal(chmod("bin/cc", 0700), 0);
    char *bin = keep(realpath("bin", NULL), free);
    assert_refused(verify_with(format_text("PATH=%s", bin)), "'spin' is not on the PATH");
    assert_refused(verify_with("TMPDIR=nowhere"), "nowhere: cannot write");
}

static void the_table_is_printed_in_three_notations(void **state)
{
    (void)state;
    pn_table table = pn_transition_table();
    assert_string_equal(run_pronav("verify", "--promela").out, model_of(table));
    const char *diagram = run_pronav("verify", "--diagram").out;
    const char *equations = run_pronav("verify", "--equations").out;
    const char *picture = read_xml_text(PRONAV_SOURCE_DIR "/docs/images/modes.svg");
    for (size_t i = 0; i < table.count; i++) {
        assert_contains(diagram, format_text(" %s \\n", table.rules[i].cause));
        assert_contains(equations, format_text(" %s . ", table.rules[i].cause));
        assert_contains(picture, table.rules[i].cause);
    }
    assert_contains(diagram, "modes4 -> modes2 [label=\" goal_clear \\n\"]");
    assert_contains(equations, "stopped = <v = 0> |> (\n      start . next\n"
                               "    + turn_round . path_smoothing\n    + always)\n");
}

static void options_that_do_not_fit_are_refused(void **state)
{
    (void)state;
    write_text("map.txt", "..\n");
    assert_refused(run_pronav("verify", "--to", "1,1"), "--to needs a MAP");
    assert_refused(run_pronav("verify", "--promela", "--diagram"), "--diagram cannot share");
    assert_refused(run_pronav("verify", ".", "--promela"), "does not go with a run's folder");
    assert_refused(run_pronav("verify", "map.txt", "--diagram"), "does not go with a MAP");
    assert_refused(run_pronav("verify", "nowhere"), "nowhere: cannot read");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_table_passes_and_nothing_is_left_behind),
        scratch_test(a_dropped_row_is_a_deadlock),
        scratch_test(guards_that_overlap_give_two_modes),
        scratch_test(a_mode_or_a_row_that_nothing_reaches_is_named),
        scratch_test(a_planner_that_never_counts_its_attempts_switches_for_ever),
        scratch_test(a_planner_that_forgets_its_looks_moves_but_never_arrives),
        scratch_test(what_is_missing_is_named),
        scratch_test(the_table_is_printed_in_three_notations),
        scratch_test(options_that_do_not_fit_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
