// The logic's switches for people: as a diagram and as process equations.
#include "src/logs/colours.h"
#include "src/verify/model.h"

// The switches with one cause from a set of modes, which all lead to the same set of modes.
typedef struct term {
    unsigned from, to;
    const char *cause;
} term;

// The term that holds the switches with this cause from this mode.
static term term_of(const pn_automaton *automaton, pn_event cause, pn_mode mode)
{
    const unsigned *switches = automaton->switches[cause];
    term result = {0, switches[mode], pn_cause_name(cause, mode)};
    for (int from = 0; from < PN_MODES && result.to; from++)
        if (switches[from] == result.to && pn_cause_name(cause, from) == result.cause)
            result.from |= 1U << from;
    return result;
}

static bool is_single(unsigned modes)
{
    return (modes & (modes - 1)) == 0;
}

// A term of all modes, or of all that run, is drawn once. Any other is drawn from each of its
// modes.
static bool is_drawn_from(term switches, unsigned source)
{
    if (switches.from == PN_IN_ANY || switches.from == PN_IN_RUNNING)
        return switches.from == source;
    return is_single(source) && switches.from & source;
}

// One edge has all the causes as its label. Returns whether there are any.
static bool print_edge(FILE *stream, const pn_automaton *automaton, unsigned source,
                       unsigned targets)
{
    bool is_open = false;
    for (int cause = 0; cause < PN_EVENTS; cause++) {
        term switches = term_of(automaton, cause, __builtin_ctz(source));
        if (switches.to != targets || !is_drawn_from(switches, source))
            continue;
        if (!is_open)
            fprintf(stream, "    modes%u -> %s%u [label=\"", source,
                    is_single(targets) ? "modes" : "choice", targets);
        fprintf(stream, " %s \\n", switches.cause);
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

void pn_print_diagram(FILE *stream, const pn_automaton *automaton)
{
    fputs("digraph modes {\n"
          "    node [shape=box, style=rounded, fontname=Helvetica, fontsize=12]\n"
          "    edge [fontname=Helvetica, fontsize=10, color=gray40]\n",
          stream);
    for (int mode = 0; mode < PN_MODES; mode++)
        fprintf(stream, "    modes%u [label=%s, color=\"#%06x\", penwidth=2]\n", 1U << mode,
                pn_mode_name(mode), pn_mode_colour(mode));
    fprintf(stream, "    modes%d [label=\"any mode\", style=\"rounded,dashed\"]\n", PN_IN_ANY);
    fprintf(stream, "    modes%d [label=\"any but stopped\", style=\"rounded,dashed\"]\n",
            PN_IN_RUNNING);
    for (unsigned targets = PN_IN_ANY; targets > 0; targets--) {
        bool is_used = false;
        for (unsigned source = 1; source <= PN_IN_ANY; source++)
            is_used |= print_edge(stream, automaton, source, targets);
        if (is_used && !is_single(targets))
            print_choice(stream, targets);
    }
    fputs("}\n", stream);
}

static void print_targets(FILE *stream, unsigned targets)
{
    if (is_single(targets)) {
        fputs(pn_mode_name(__builtin_ctz(targets)), stream);
    } else if (targets == PN_IN_RUNNING) {
        fputs("next", stream);
    } else {
        for (int mode = 0; mode < PN_MODES; mode++)
            if (targets >> mode & 1)
                fprintf(stream, "%s[%s] %s", targets & ((1U << mode) - 1) ? " + " : "(",
                        pn_proposition_name(pn_proposition_of(mode)), pn_mode_name(mode));
        fputc(')', stream);
    }
}

// The terms that start from this mode and not from all, or else those that start from all.
static void print_terms(FILE *stream, const pn_automaton *automaton, pn_mode mode, bool of_all)
{
    const char *sign = " ";
    for (int cause = 0; cause < PN_EVENTS; cause++) {
        term switches = term_of(automaton, cause, mode);
        if (!switches.to || (switches.from == PN_IN_ANY) != of_all)
            continue;
        fprintf(stream, "    %s %s . ", sign, switches.cause);
        print_targets(stream, switches.to);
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

void pn_print_equations(FILE *stream, const pn_automaton *automaton)
{
    fputs(
        "# <F> |> P follows the flow F until P interrupts it; c . P is the switch with cause c,\n"
        "# then P; [p] P is P if the proposition p holds; + is choice. The robot starts stopped.\n",
        stream);
    for (int mode = 0; mode < PN_MODES; mode++) {
        fprintf(stream, "\n%s = <%s> |> (\n", pn_mode_name(mode), flow_of(mode));
        print_terms(stream, automaton, mode, false);
        fputs("    + always)\n", stream);
    }
    fputs("\nalways =\n", stream);
    print_terms(stream, automaton, PN_STOPPED, true);
    fputs("\nnext =\n", stream);
    for (int mode = PN_MOVE_TO_GOAL; mode < PN_MODES; mode++)
        fprintf(stream, "    %s [%s] %s\n", mode == PN_MOVE_TO_GOAL ? " " : "+",
                pn_proposition_name(pn_proposition_of(mode)), pn_mode_name(mode));
}
