// `pronav verify`: Spin's verdict on the logic, and on logics and tables with a fault put in.
#include "tests/support/program.h"
#include "tests/support/records.h"

#include "base/vec.h"
#include "src/verify/logic_check.h"
#include "src/verify/model.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

// The names of the properties that fail, and then all that is said of them.
static const char *failures_of(pn_logic_function *logic, pn_table table)
{
    pn_logic_report report;
    pn_error error;
    if (!pn_check_logic(&report, logic, table, &error))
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

static ending verify_with(const char *variable)
{
    return run_tool("env", variable, PRONAV_PROGRAM, "verify");
}

static void the_logic_passes_and_nothing_is_left_behind(void **state)
{
    (void)state;
    assert_int_equal(mkdir("a 'folder'", 0700), 0);
    ending result = verify_with("TMPDIR=a 'folder'");
    assert_status(result, 0);
    const char *const names[] = {"no_deadlock", "one_row",       "one_mode", "every_mode",
                                 "every_row",   "time_advances", "arrives",  "rests_first"};
    for (size_t i = 0; i < PN_COUNT(names); i++)
        assert_contains(result.out, format_text("\nholds  %s ", names[i]));
    assert_string_equal(list_folder("a 'folder'"), "");
}

static void a_table_that_differs_from_the_logic_is_found(void **state)
{
    (void)state;
    pn_table table = pn_transition_table();
    pn_rule rules[32];
    assert_true(table.count + 2 <= PN_COUNT(rules));
    memcpy(rules, table.rules, table.count * sizeof *rules);
    rules[0].to &= ~(unsigned)PN_IN_GOAL;
    rules[table.count] = (pn_rule){PN_IN_GOAL, PN_LEG_BLOCKED, PN_IN_GOAL};
    rules[table.count + 1] = (pn_rule){PN_IN_STOPPED, PN_GOAL_CLEAR, PN_IN_AVOIDANCE};
    const char *failures = failures_of(pn_logic_next, (pn_table){rules, table.count + 2});
    assert_contains(failures, "failed: no_deadlock one_row every_row\n");
    assert_contains(failures,
                    "  stopped -> move_to_goal, on start with goal, which 0 rows allow\n");
    assert_contains(failures, "on leg_blocked with goal, which 2 rows allow\n");
    assert_contains(failures, "allows stopped -> obstacle_avoidance on goal_clear, and the logic");
}

static pn_logic retry_for_ever(pn_logic state, pn_fact fact)
{
    state.attempts = 0;
    return pn_logic_next(state, fact);
}

static void an_unbounded_retry_switches_for_ever(void **state)
{
    (void)state;
    const char *failures = failures_of(retry_for_ever, pn_transition_table());
    assert_contains(failures, "failed: time_advances arrives\n");
    assert_contains(failures, "and then, again and again:\n");
}

// The count goes up, and nothing compares it with its bound.
static pn_logic clear_for_ever(pn_logic state, pn_fact fact)
{
    pn_logic next = pn_logic_next(state, fact);
    if (state.step == PN_BACKTRACK && next.cause == PN_NO_ROUTE) {
        next = state;
        next.step = PN_CLEAR_MAP;
    }
    return next;
}

static void an_unbounded_recovery_turns_but_never_ends(void **state)
{
    (void)state;
    const char *failures = failures_of(clear_for_ever, pn_transition_table());
    assert_contains(failures, "failed: arrives\n");
    assert_contains(failures, "-> path_smoothing, on look_around with smoothpath\n");
}

// It takes `obstacle` for `intergoal`, and yields without braking.
static pn_logic confuse_modes(pn_logic state, pn_fact fact)
{
    fact.is_at_rest |= state.step == PN_REVIEW && fact.event == PN_GIVE_WAY;
    pn_logic next = pn_logic_next(state, fact);
    next.mode = next.mode == PN_OBSTACLE_AVOIDANCE ? PN_MOVE_TO_INTERGOAL : next.mode;
    return next;
}

static void a_wrong_mode_and_a_recovery_in_motion_are_found(void **state)
{
    (void)state;
    const char *failures = failures_of(confuse_modes, pn_transition_table());
    assert_contains(failures, " one_mode every_mode every_row rests_first\n");
    assert_contains(failures, "No switch leads to obstacle_avoidance.\n");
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

static void the_logic_is_printed_in_three_notations(void **state)
{
    (void)state;
    pn_table table = pn_transition_table();
    assert_contains(run_pronav("verify", "--promela").out,
                    "{choose_leg, move_to_goal, leg_blocked, obstacle, not_recovering, 0, 0, 0, {");
    const char *diagram = run_pronav("verify", "--diagram").out;
    const char *equations = run_pronav("verify", "--equations").out;
    const char *picture = read_xml_text(PRONAV_SOURCE_DIR "/docs/images/modes.svg");
    for (size_t i = 0; i < table.count; i++) {
        const char *cause = pn_cause_name(table.rules[i].cause, __builtin_ctz(table.rules[i].from));
        assert_contains(diagram, format_text(" %s \\n", cause));
        assert_contains(equations, format_text(" %s . ", cause));
        assert_contains(picture, cause);
    }
    assert_contains(diagram, "modes4 -> choice18 [label=\" goal_clear \\n\"]");
    assert_contains(equations, "stopped = <v = 0> |> (\n      start . next\n"
                               "    + turn_round . path_smoothing\n    + always)\n");
}

static void options_that_do_not_fit_are_refused(void **state)
{
    (void)state;
    write_text("map.txt", "..\n");
    assert_refused(run_pronav("verify", "--to", "1,1"), "--to needs a MAP");
    assert_refused(run_pronav("verify", "--promela", "--diagram"), "--diagram cannot be used");
    assert_refused(run_pronav("verify", ".", "--promela"), "does not go with a run's folder");
    assert_refused(run_pronav("verify", "map.txt", "--diagram"), "does not go with a MAP");
    assert_refused(run_pronav("verify", "nowhere"), "nowhere: cannot read");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        scratch_test(the_logic_passes_and_nothing_is_left_behind),
        scratch_test(a_table_that_differs_from_the_logic_is_found),
        scratch_test(an_unbounded_retry_switches_for_ever),
        scratch_test(an_unbounded_recovery_turns_but_never_ends),
        scratch_test(a_wrong_mode_and_a_recovery_in_motion_are_found),
        scratch_test(what_is_missing_is_named),
        scratch_test(the_logic_is_printed_in_three_notations),
        scratch_test(options_that_do_not_fit_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
