#include "src/verify/logic_check.h"

#include "base/text.h"
#include "src/verify/model.h"
#include "src/verify/spin.h"

#include <stdlib.h>
#include <string.h>

// The automaton itself shows what is reached. Each of the others is the model's claim of that name.
static const pn_logic_report BLANK = {
    .findings = {
        [PN_LOGIC_NO_DEADLOCK] = {"no_deadlock",
                                  "the table has a row for each switch of the logic",
                                  {0}},
        [PN_LOGIC_ONE_ROW] = {"one_row", "no two rows allow the same switch", {0}},
        [PN_LOGIC_ONE_MODE] = {"one_mode", "each mode is entered with its own proposition", {0}},
        [PN_LOGIC_EVERY_MODE] = {"every_mode", "every mode can be reached", {0}},
        [PN_LOGIC_EVERY_ROW] = {"every_row", "the logic can make every switch of the table", {0}},
        [PN_LOGIC_TIME_ADVANCES] = {"time_advances", "no endless switching at one instant", {0}},
        [PN_LOGIC_ARRIVES] = {"arrives", "a robot that gets no further ends its run", {0}},
        [PN_LOGIC_RESTS_FIRST] = {"rests_first", "it recovers or gives up only at rest", {0}},
    }};

static unsigned next_number(char **rest)
{
    const char *word = pn_text_next_word(rest);
    return word ? (unsigned)strtoul(word, NULL, 10) : 0;
}

// From the model's "FROM TO CAUSE PROPOSITION ROWS".
static void print_switch(FILE *stream, char *words)
{
    pn_mode from = next_number(&words);
    pn_mode to = next_number(&words);
    const char *cause = pn_cause_name(next_number(&words), from);
    const char *proposition = pn_proposition_name(next_number(&words));
    unsigned rows = next_number(&words);
    fprintf(stream, "  %s -> %s, on %s with %s", pn_mode_name(from), pn_mode_name(to), cause,
            proposition);
    if (rows != 1)
        fprintf(stream, ", which %u rows allow", rows);
    fputc('\n', stream);
}

static void print_trail(FILE *stream, char *trail)
{
    bool repeats = false;
    bool switches = false;
    for (char *line = pn_text_next_line(&trail); line; line = pn_text_next_line(&trail)) {
        repeats |= strstr(line, "START OF CYCLE") != NULL;
        const char *mark = pn_text_next_word(&line);
        if (!mark || strcmp(mark, "@switch") != 0)
            continue;
        if (repeats && !switches)
            fputs("and then, again and again:\n", stream);
        switches = repeats;
        print_switch(stream, line);
    }
    if (repeats && !switches)
        fputs("and then no switch ever again\n", stream);
}

static bool check_claim(pn_spin *spin, pn_finding *finding, pn_error *error)
{
    bool holds = false;
    if (!pn_spin_check(spin, finding->name, &holds, error))
        return false;
    FILE *stream = pn_file_open_memory(&finding->fault);
    if (stream && !holds) {
        fprintf(stream, "These switches break %s:\n", finding->name);
        print_trail(stream, spin->output.data);
    }
    return pn_file_close_memory(&finding->fault, stream, error);
}

static bool find_unused_rows(pn_finding *finding, const pn_automaton *automaton, pn_table table,
                             pn_error *error)
{
    FILE *stream = pn_file_open_memory(&finding->fault);
    for (size_t row = 0; stream && row < table.count; row++) {
        const pn_rule *rule = &table.rules[row];
        for (int i = 0; i < PN_MODES * PN_MODES; i++) {
            pn_mode from = i / PN_MODES;
            pn_mode to = i % PN_MODES;
            if (rule->from >> from & (rule->to & ~automaton->switches[rule->cause][from]) >> to & 1)
                fprintf(stream, "Row %zu allows %s -> %s on %s, and the logic never does that.\n",
                        row + 1, pn_mode_name(from), pn_mode_name(to),
                        pn_cause_name(rule->cause, from));
        }
    }
    return pn_file_close_memory(&finding->fault, stream, error);
}

static bool find_unused_modes(pn_finding *finding, const pn_automaton *automaton, pn_error *error)
{
    unsigned reached = 0;
    for (size_t i = 0; i < automaton->states.count; i++)
        reached |= 1U << automaton->states.items[i].logic.mode;
    FILE *stream = pn_file_open_memory(&finding->fault);
    for (int mode = 0; stream && mode < PN_MODES; mode++)
        if (!(reached >> mode & 1))
            fprintf(stream, "No switch leads to %s.\n", pn_mode_name(mode));
    return pn_file_close_memory(&finding->fault, stream, error);
}

static bool check_claims(pn_logic_report *report, const pn_automaton *automaton, pn_table table,
                         pn_error *error)
{
    pn_file model;
    FILE *stream = pn_file_open_memory(&model);
    if (stream)
        pn_print_promela(stream, automaton, table);
    if (!pn_file_close_memory(&model, stream, error))
        return false;
    pn_spin spin;
    bool done = pn_spin_open(&spin, model.data, error);
    for (int i = 0; done && i < PN_LOGIC_PROPERTIES; i++)
        if (i != PN_LOGIC_EVERY_MODE && i != PN_LOGIC_EVERY_ROW)
            done = check_claim(&spin, &report->findings[i], error);
    pn_spin_close(&spin);
    free(model.data);
    return done;
}

bool pn_check_logic(pn_logic_report *report, pn_logic_function *logic, pn_table table,
                    pn_error *error)
{
    *report = BLANK;
    pn_automaton automaton;
    bool done = pn_automaton_build(&automaton, logic, error) &&
                find_unused_modes(&report->findings[PN_LOGIC_EVERY_MODE], &automaton, error) &&
                find_unused_rows(&report->findings[PN_LOGIC_EVERY_ROW], &automaton, table, error) &&
                check_claims(report, &automaton, table, error);
    report->states = automaton.states.count;
    free(automaton.states.items);
    return done;
}
