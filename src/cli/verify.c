// `pronav verify`: its options, which check they ask for, and the checks of the logic and of a run.
#include "src/cli/interrupt.h"
#include "src/cli/options.h"
#include "src/cli/verify_map.h"
#include "src/logs/run/integrity.h"
#include "src/verify/log_check.h"
#include "src/verify/logic_check.h"
#include "src/verify/model.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum {
    DIAGRAM = PN_VERIFY_MAP_OPTIONS,
    EQUATIONS,
    OPTIONS,
};

static pn_status report(const pn_finding *findings, size_t count)
{
    for (size_t i = 0; i < count; i++)
        printf("%s  %-14s %s\n", pn_finding_holds(&findings[i]) ? "holds" : "FAILS",
               findings[i].name, findings[i].claim);
    pn_status status = PN_EXIT_YES;
    for (size_t i = 0; i < count; i++)
        if (!pn_finding_holds(&findings[i])) {
            printf("\n%s", findings[i].fault.data);
            status = PN_EXIT_NO;
        }
    return status;
}

static pn_status check_logic(pn_error *error)
{
    pn_table table = pn_transition_table();
    pn_interrupt_defer();
    pn_logic_report result;
    pn_status status = PN_EXIT_FAULT;
    bool done = pn_check_logic(&result, pn_logic_next, table, error);
    if (!pn_interrupted(error) && done) {
        printf("the mode logic, by Spin: %zu states, against %zu rows\n\n", result.states,
               table.count);
        status = report(result.findings, PN_LOGIC_PROPERTIES);
    }
    pn_findings_free(result.findings, PN_LOGIC_PROPERTIES);
    return status;
}

static pn_status check_run(const char *folder, pn_error *error)
{
    pn_run_changes changes;
    if (pn_run_find_changes(&changes, folder, NULL, NULL) && changes.warning.message[0])
        pn_warn(changes.warning.message);
    pn_log_report result;
    pn_status status = PN_EXIT_FAULT;
    if (pn_check_logs(&result, folder, error)) {
        printf("the logs of a run: %zu switches, %zu rows of trajectory\n\n", result.switches,
               result.samples);
        status = report(result.findings, PN_LOG_PROPERTIES);
    }
    pn_findings_free(result.findings, PN_LOG_PROPERTIES);
    return status;
}

// Refuses the options from `first` up to `end`.
static bool refuse(const pn_arguments *arguments, int first, int end, const char *reason,
                   pn_error *error)
{
    for (int option = first; option < end; option++)
        if (pn_option_text(arguments, option))
            return pn_fail_usage(arguments, error, "--%s %s",
                                 arguments->command->options[option].name, reason);
    return true;
}

static pn_status print_logic(int option, pn_error *error)
{
    pn_automaton automaton;
    bool is_built = pn_automaton_build(&automaton, pn_logic_next, error);
    if (is_built && option == DIAGRAM)
        pn_print_diagram(stdout, &automaton);
    else if (is_built && option == EQUATIONS)
        pn_print_equations(stdout, &automaton);
    else if (is_built)
        pn_print_promela(stdout, &automaton, pn_transition_table());
    free(automaton.states.items);
    return is_built ? PN_EXIT_YES : PN_EXIT_FAULT;
}

static pn_status verify_logic(const pn_arguments *arguments, pn_error *error)
{
    if (!refuse(arguments, 0, PN_VERIFY_PROMELA, "needs a MAP", error))
        return PN_EXIT_FAULT;
    for (int option = PN_VERIFY_PROMELA; option < OPTIONS; option++) {
        if (!pn_option_text(arguments, option))
            continue;
        if (!refuse(arguments, option + 1, OPTIONS,
                    "cannot be used with another option that prints", error))
            return PN_EXIT_FAULT;
        return print_logic(option, error);
    }
    return check_logic(error);
}

static pn_status verify(const pn_arguments *arguments, pn_error *error)
{
    if (arguments->operands.count == 0)
        return verify_logic(arguments, error);
    const char *path = arguments->operands.items[0];
    struct stat about;
    if (stat(path, &about) != 0) {
        pn_fail(error, "%s: cannot read: %s", path, strerror(errno));
        return PN_EXIT_FAULT;
    }
    if (S_ISDIR(about.st_mode))
        return refuse(arguments, 0, OPTIONS, "does not go with a run's folder", error)
                   ? check_run(path, error)
                   : PN_EXIT_FAULT;
    return refuse(arguments, DIAGRAM, OPTIONS, "does not go with a MAP", error)
               ? pn_verify_map(arguments, error)
               : PN_EXIT_FAULT;
}

const pn_command pn_verify_command = {
    .name = "verify",
    .summary = "check the mode logic, a run's logs or a grid robot",
    .operands = "[RUN_DIR | MAP]",
    .description =
        "Alone, checks the mode logic with Spin, on a model made from the C function\n"
        "that the simulator runs. With RUN_DIR, checks that run's logs against the mode\n"
        "table and the navigation law. With a MAP and --to, checks the robot that senses\n"
        "one cell ahead, from every start that has a route and with every compass\n"
        "direction. The exit status is 0 if every property holds, and 1 if not.",
    .example = "pronav verify floor.txt --to 3,2 --algorithm backtrack-naive",
    .most_operands = 1,
    .options =
        {
            [PN_VERIFY_TO] = {"to", 0, "X,Y", "the goal on the map, as column,row"},
            [PN_VERIFY_FROM] = {"from", 0, "X,Y", "check this start alone"},
            [PN_VERIFY_ALGORITHM] = {"algorithm", 0, "NAME",
                                     "backtrack (the default) or backtrack-naive"},
            [PN_VERIFY_PROMELA] = {"promela", 0, NULL,
                                   "print the Promela model, and check nothing"},
            [DIAGRAM] = {"diagram", 0, NULL, "print the diagram of the modes, for Graphviz"},
            [EQUATIONS] = {"equations", 0, NULL, "print the process equations"},
        },
    .run = verify,
};
