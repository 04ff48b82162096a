#include "src/verify/logic_check.h"

#include "base/text.h"
#include "src/verify/model.h"
#include "src/verify/spin.h"

#include <stdlib.h>
#include <string.h>

// But for the two that ask what is reached, each is the model's claim of that name.
static const pn_logic_report BLANK = {
    .findings = {
        [PN_LOGIC_NO_DEADLOCK] = {"no_deadlock",
                                  "the table has a row for all that can happen",
                                  {0}},
        [PN_LOGIC_ONE_ROW] = {"one_row", "no two guards hold at once", {0}},
        [PN_LOGIC_ONE_MODE] = {"one_mode", "one mode at a time, with its own proposition", {0}},
        [PN_LOGIC_EVERY_MODE] = {"every_mode", "every mode can be reached", {0}},
        [PN_LOGIC_EVERY_ROW] = {"every_row", "every row can be taken", {0}},
        [PN_LOGIC_TIME_ADVANCES] = {"time_advances", "no endless switching without motion", {0}},
        [PN_LOGIC_ARRIVES] = {"arrives",
                              "the run ends as reached or unreachable, in a fair world",
                              {0}},
    }};

static unsigned next_number(char **rest)
{
    const char *word = pn_text_next_word(rest);
    return word ? (unsigned)strtoul(word, NULL, 10) : 0;
}

// From the model's "EVENT PROPOSITION FROM TO", in which the modes are bits.
static void print_switch(FILE *stream, char *words)
{
    const char *event = pn_text_next_word(&words);
    const char *proposition = pn_proposition_name(next_number(&words));
    fputs("  ", stream);
    pn_print_modes(stream, next_number(&words), " and ");
    unsigned to = next_number(&words);
    fputs(to ? " -> " : " -> NO ROW", stream);
    pn_print_modes(stream, to, " and ");
    fprintf(stream, ", on %s with %s", event, proposition);
}

// Each switch follows the numbers of the rows that fired for it.
static void print_trail(FILE *stream, char *trail)
{
    unsigned rows[2] = {0};
    size_t fired = 0;
    bool repeats = false;
    bool switches = false;
    for (char *line = pn_text_next_line(&trail); line; line = pn_text_next_line(&trail)) {
        repeats |= strstr(line, "START OF CYCLE") != NULL;
        const char *mark = pn_text_next_word(&line);
        if (mark && strcmp(mark, "@row") == 0 && fired < PN_COUNT(rows))
            rows[fired++] = next_number(&line);
        if (!mark || strcmp(mark, "@switch") != 0)
            continue;
        if (repeats && !switches)
            fputs("and then, again and again:\n", stream);
        switches = repeats;
        print_switch(stream, line);
        if (fired > 1)
            fprintf(stream, ", by rows %u and %u at once", rows[0], rows[1]);
        fputc('\n', stream);
        fired = 0;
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

// The verifier's report quotes the statements that it never reached.
static bool is_taken(const char *report, size_t row)
{
    char statement[32];
    snprintf(statement, sizeof statement, "@row %zu\\n", row + 1);
    return strstr(report, statement) == NULL;
}

static bool find_idle_rows(pn_finding *finding, const char *report, pn_table table, pn_error *error)
{
    FILE *stream = pn_file_open_memory(&finding->fault);
    for (size_t i = 0; stream && i < table.count; i++) {
        const pn_rule *rule = &table.rules[i];
        if (!is_taken(report, i))
            fprintf(stream, "Nothing takes row %zu, to %s on %s with %s.\n", i + 1,
                    pn_mode_name(rule->to), pn_event_name(rule->event),
                    pn_proposition_name(rule->proposition));
    }
    return pn_file_close_memory(&finding->fault, stream, error);
}

static bool find_idle_modes(pn_finding *finding, const char *report, pn_table table,
                            pn_error *error)
{
    unsigned reached = 0;
    for (size_t i = 0; i < table.count; i++)
        reached |= (unsigned)is_taken(report, i) << table.rules[i].to;
    FILE *stream = pn_file_open_memory(&finding->fault);
    for (int mode = 0; stream && mode < PN_MODES; mode++)
        if (!(reached >> mode & 1))
            fprintf(stream, "No switch leads to %s.\n", pn_mode_name(mode));
    return pn_file_close_memory(&finding->fault, stream, error);
}

static long count_states(const char *report)
{
    const char *number = strstr(report, " states, stored");
    while (number && number > report && number[-1] != '\n')
        number--;
    return number ? (long)strtod(number, NULL) : 0;
}

static bool explore(pn_spin *spin, pn_logic_report *report, pn_table table, pn_error *error)
{
    bool holds = false;
    if (!pn_spin_check(spin, "explore", &holds, error))
        return false;
    const char *text = spin->output.data;
    if (!holds || !strstr(text, "unreached in proctype coordinator"))
        return pn_fail(error, "Spin did not list the statements that it never reached");
    report->states = count_states(text);
    return find_idle_modes(&report->findings[PN_LOGIC_EVERY_MODE], text, table, error) &&
           find_idle_rows(&report->findings[PN_LOGIC_EVERY_ROW], text, table, error);
}

bool pn_check_logic(pn_logic_report *report, const char *model, pn_table table, pn_error *error)
{
    *report = BLANK;
    pn_spin spin;
    bool done = pn_spin_open(&spin, model, error) && explore(&spin, report, table, error);
    for (int i = 0; done && i < PN_LOGIC_PROPERTIES; i++)
        if (i != PN_LOGIC_EVERY_MODE && i != PN_LOGIC_EVERY_ROW)
            done = check_claim(&spin, &report->findings[i], error);
    pn_spin_close(&spin);
    return done;
}
