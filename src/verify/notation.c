// The table for people: as a diagram and as process equations.
#include "src/logs/colours.h"
#include "src/verify/model.h"

#include <string.h>

// Sets of modes, with a bit for each.
enum {
    ANY = (1 << PN_MODES) - 1,
    RUNNING = ANY & ~(1 << PN_STOPPED),
};

// The rows that differ only in where they lead are one choice, which the proposition decides.
// Returns the modes that the row's choice leads to, or none unless the row is the first of them.
static unsigned targets_of(pn_table table, size_t row)
{
    const pn_rule *own = &table.rules[row];
    unsigned targets = 0;
    for (size_t i = 0; i < table.count; i++) {
        const pn_rule *rule = &table.rules[i];
        if (rule->from != own->from || strcmp(rule->cause, own->cause) != 0)
            continue;
        if (i < row)
            return 0;
        targets |= 1U << rule->to;
    }
    return targets;
}

static bool is_single(unsigned modes)
{
    return (modes & (modes - 1)) == 0;
}

// A row of all modes, or of all that run, is drawn once. Any other is drawn from each of its modes.
static bool is_drawn_from(const pn_rule *rule, unsigned source)
{
    if (rule->from == ANY || rule->from == RUNNING)
        return rule->from == source;
    return is_single(source) && rule->from & source;
}

// One edge bears all the causes. Returns whether there are any.
static bool print_edge(FILE *stream, pn_table table, unsigned source, unsigned targets)
{
    bool is_open = false;
    for (size_t i = 0; i < table.count; i++) {
        if (!is_drawn_from(&table.rules[i], source) || targets_of(table, i) != targets)
            continue;
        if (!is_open)
            fprintf(stream, "    modes%u -> %s%u [label=\"", source,
                    is_single(targets) ? "modes" : "choice", targets);
        fprintf(stream, " %s \\n", table.rules[i].cause);
        is_open = true;
    }
    if (is_open)
        fputs("\"]\n", stream);
    return is_open;
}

static void print_choice(FILE *stream, unsigned targets)
{
    fprintf(stream,
            "    choice%u [shape=diamond, style=solid, label=\"\", width=0.3, height=0.3]\n",
            targets);
    for (int mode = 0; mode < PN_MODES; mode++)
        if (targets >> mode & 1)
            fprintf(stream,
                    "    choice%u -> modes%u [label=\" [%s] \", color=\"#%06x\", "
                    "fontcolor=\"#%06x\", weight=4]\n",
                    targets, 1U << mode, pn_proposition_name(pn_proposition_of(mode)),
                    pn_mode_colour(mode), pn_mode_colour(mode));
}

void pn_print_diagram(FILE *stream, pn_table table)
{
    fputs("digraph modes {\n"
          "    node [shape=box, style=rounded, fontname=Helvetica, fontsize=12]\n"
          "    edge [fontname=Helvetica, fontsize=10, color=gray40]\n",
          stream);
    for (int mode = 0; mode < PN_MODES; mode++)
        fprintf(stream, "    modes%u [label=%s, color=\"#%06x\", penwidth=2]\n", 1U << mode,
                pn_mode_name(mode), pn_mode_colour(mode));
    fprintf(stream, "    modes%d [label=\"any mode\", style=\"rounded,dashed\"]\n", ANY);
    fprintf(stream, "    modes%d [label=\"any but stopped\", style=\"rounded,dashed\"]\n", RUNNING);
    for (unsigned targets = ANY; targets > 0; targets--) {
        bool is_used = false;
        for (unsigned source = 1; source <= ANY; source++)
            is_used |= print_edge(stream, table, source, targets);
        if (is_used && !is_single(targets))
            print_choice(stream, targets);
    }
    fputs("}\n", stream);
}

static void print_targets(FILE *stream, unsigned targets)
{
    if (is_single(targets)) {
        pn_print_modes(stream, targets, "");
    } else if (targets == RUNNING) {
        fputs("next", stream);
    } else {
        for (int mode = 0; mode < PN_MODES; mode++)
            if (targets >> mode & 1)
                fprintf(stream, "%s[%s] %s", targets & ((1U << mode) - 1) ? " + " : "(",
                        pn_proposition_name(pn_proposition_of(mode)), pn_mode_name(mode));
        fputc(')', stream);
    }
}

// A term for each choice that is open to this mode alone, or else to all modes.
static void print_terms(FILE *stream, pn_table table, unsigned source)
{
    const char *sign = " ";
    for (size_t i = 0; i < table.count; i++) {
        const pn_rule *rule = &table.rules[i];
        unsigned targets = targets_of(table, i);
        if (!targets || !(rule->from & source) || (rule->from == ANY) != (source == ANY))
            continue;
        fprintf(stream, "    %s %s . ", sign, rule->cause);
        print_targets(stream, targets);
        fputc('\n', stream);
        sign = "+";
    }
}

static const char *flow_of(pn_mode mode)
{
    if (mode == PN_STOPPED)
        return "v = 0";
    return mode == PN_PATH_SMOOTHING ? "x' = v cos theta, y' = v sin theta, theta' = omega"
                                     : "x' = v cos theta, y' = v sin theta, theta = N sigma + a";
}

void pn_print_equations(FILE *stream, pn_table table)
{
    fputs(
        "# <F> |> P follows the flow F until P interrupts it; c . P is the switch with cause c,\n"
        "# then P; [p] P is P if the proposition p holds; + is choice. The robot starts stopped.\n",
        stream);
    for (int mode = 0; mode < PN_MODES; mode++) {
        fprintf(stream, "\n%s = <%s> |> (\n", pn_mode_name(mode), flow_of(mode));
        print_terms(stream, table, 1U << mode);
        fputs("    + always)\n", stream);
    }
    fputs("\nalways =\n", stream);
    print_terms(stream, table, ANY);
    fputs("\nnext =\n", stream);
    for (int mode = PN_MOVE_TO_GOAL; mode < PN_MODES; mode++)
        fprintf(stream, "    %s [%s] %s\n", mode == PN_MOVE_TO_GOAL ? " " : "+",
                pn_proposition_name(pn_proposition_of(mode)), pn_mode_name(mode));
}
