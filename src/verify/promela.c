#include "src/verify/model.h"

const char *pn_event_name(pn_event event)
{
    static const char *const names[PN_EVENTS] = {
        [PN_STARTED] = "started",
        [PN_LEG_GIVEN] = "leg_given",
        [PN_LEG_BLOCKED] = "leg_blocked",
        [PN_LEG_ARRIVED] = "leg_arrived",
        [PN_OBSTACLE_NEAR] = "obstacle_near",
        [PN_GOAL_CLEAR] = "goal_clear",
        [PN_GOAL_MOVED] = "goal_moved",
        [PN_GIVE_WAY] = "give_way",
        [PN_STUCK] = "stuck",
        [PN_TURN_ROUND] = "turn_round",
        [PN_AT_GOAL] = "at_goal",
        [PN_NO_ROUTE] = "no_route",
        [PN_TRAPPED] = "trapped",
        [PN_AT_STOP] = "at_stop",
        [PN_CONTACT] = "contact",
        [PN_TIME_UP] = "time_up",
    };
    return event < PN_EVENTS && names[event] ? names[event] : "unknown";
}

const char *pn_proposition_name(pn_proposition proposition)
{
    static const char *const names[PN_MODES] = {"halt", "goal", "intergoal", "obstacle",
                                                "smoothpath"};
    for (pn_mode mode = 0; mode < (pn_mode)PN_MODES; mode++)
        if (pn_proposition_of(mode) == proposition)
            return names[mode];
    return "unknown";
}

void pn_print_modes(FILE *stream, unsigned modes, const char *between)
{
    for (int mode = 0; mode < PN_MODES; mode++)
        if (modes >> mode & 1)
            fprintf(stream, "%s%s", pn_mode_name(mode), modes >> mode > 1 ? between : "");
}

static const char HEADING[] =
    "/* pronav's coordinator, with the perceptual, planning and acting processes in parallel.\n"
    " * To check the claim no_deadlock, with this text in model.pml:\n"
    " *   spin -a model.pml\n"
    " *   cc -DNOREDUCE -o pan pan.c\n"
    " *   ./pan -a -m100000 -N no_deadlock\n"
    " */\n\n";

static void print_names(FILE *stream)
{
    fputs("/* Modes and propositions are bits, so that two at once would show. */\n", stream);
    for (int mode = 0; mode < PN_MODES; mode++)
        fprintf(stream, "#define %s %d\n", pn_mode_name(mode), 1 << mode);
    for (int mode = 0; mode < PN_MODES; mode++)
        fprintf(stream, "#define %s %d\n", pn_proposition_name(pn_proposition_of(mode)),
                (int)pn_proposition_of(mode));
    fputs("\nmtype = {", stream);
    for (int event = PN_STARTED; event < PN_EVENTS; event++)
        fprintf(stream, "%s%s%s", (event - PN_STARTED) % 8 ? " " : "\n    ", pn_event_name(event),
                event + 1 < PN_EVENTS ? "," : "\n};\n\n");
}

// Each row's effect names its number, so that Spin's list of what it never reached shows the rows.
// That list leaves out the first statement after a guard.
static void print_table(FILE *stream, pn_table table)
{
    fputs("/* The transition table. Every row whose guard holds fires. */\n"
          "inline apply_table()\n{\n",
          stream);
    for (size_t i = 0; i < table.count; i++) {
        const pn_rule *rule = &table.rules[i];
        fputs("    if\n    :: mode & (", stream);
        pn_print_modes(stream, rule->from, " | ");
        fprintf(stream, ") &&\n       event == %s && proposition == %s ->\n",
                pn_event_name(rule->event), pn_proposition_name(rule->proposition));
        fprintf(stream,
                "        rows++; printf(\"@row %zu\\n\");\n"
                "        next_mode = next_mode | %s; next_holds = next_holds | %s\n"
                "    :: else\n    fi;\n",
                i + 1, pn_mode_name(rule->to), pn_proposition_name(rule->proposition));
    }
    fputs("    skip\n}\n\n", stream);
}

void pn_print_promela(FILE *stream, pn_table table)
{
    fputs(HEADING, stream);
    print_names(stream);
    print_table(stream, table);
    fputs((const char *)pn_processes_pml, stream);
}
