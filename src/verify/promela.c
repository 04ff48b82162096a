#include "src/verify/model.h"

#include "base/vec.h"

static const char *const EVENTS[PN_EVENTS] = {
    "no_event",    "hold",          "started",         "leg_given",  "leg_blocked",
    "leg_arrived", "obstacle_near", "goal_clear",      "goal_moved", "give_way",
    "stuck",       "turn_round",    "turn_to_heading", "no_route",   "trapped",
    "at_goal",     "at_stop",       "contact",         "time_up",
};
static const char *const PROPOSITIONS[PN_MODES] = {"halt", "goal", "intergoal", "obstacle",
                                                   "smoothpath"};
static const char *const STEPS[PN_LOGIC_STEPS] = {
    "review",      "check_progress", "perceive",  "read_map",    "choose_leg",
    "look_around", "block_path",     "backtrack", "clear_map",   "yield",
    "wait_aside",  "drive",          "brake",     "switch_mode",
};
static const char *const PROGRESSES[PN_PROGRESSES] = {"stood", "shifted", "left_spot", "advanced"};
static const char *const ANSWERS[PN_ANSWERS] = {"failed", "succeeded", "needs_smoothing", "keep"};
static const char *const RECOVERIES[PN_RECOVERIES] = {"not_recovering", "looked_here",
                                                      "looked_nearby", "yielding"};

const char *pn_proposition_name(pn_proposition proposition)
{
    return PROPOSITIONS[proposition];
}

static const char HEADING[] =
    "/* pronav's discrete logic, made by enumerating the C function pn_logic_next.\n"
    " * To check the claim no_deadlock, with this text in model.pml:\n"
    " *   spin -a model.pml\n"
    " *   cc -DNOREDUCE -o pan pan.c\n"
    " *   ./pan -a -m200000 -N no_deadlock\n"
    " */\n\n";

// The verifier's own source never sees these names: the preprocessor has replaced them.
static void define(FILE *stream, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "#define %s %zu\n", names[i], i);
    fputc('\n', stream);
}

static void print_names(FILE *stream)
{
    const char *modes[PN_MODES];
    for (int mode = 0; mode < PN_MODES; mode++)
        modes[mode] = pn_mode_name(mode);
    define(stream, modes, PN_COUNT(modes));
    define(stream, PROPOSITIONS, PN_COUNT(PROPOSITIONS));
    define(stream, EVENTS, PN_COUNT(EVENTS));
    define(stream, STEPS, PN_COUNT(STEPS));
    define(stream, PROGRESSES, PN_COUNT(PROGRESSES));
    define(stream, ANSWERS, PN_COUNT(ANSWERS));
    define(stream, RECOVERIES, PN_COUNT(RECOVERIES));
}

// A successor is written as its number plus one, so that the zeros at the end of a row can go.
static void print_state(FILE *stream, const pn_automaton_state *state)
{
    const pn_logic *logic = &state->logic;
    fprintf(stream, "{%s, %s, %s, %s, %s, %d, %d, %d, {", STEPS[logic->step],
            pn_mode_name(logic->mode), EVENTS[logic->cause], PROPOSITIONS[logic->proposition],
            RECOVERIES[logic->recovery], logic->attempts, logic->clearings, state->is_at_rest);
    int count = PN_EVENTS;
    while (count > 1 && state->successors[count - 1] < 0)
        count--;
    for (int answer = 0; answer < count; answer++)
        fprintf(stream, "%d%s", state->successors[answer] + 1, answer + 1 < count ? "," : "}},\n");
}

// Spin limits the length of one block of C, so the states come in several.
static void print_states(FILE *stream, const pn_automaton *automaton)
{
    enum {
        BLOCK = 200
    };
    fprintf(stream,
            "/* The states of the logic. `successors` has the next state for each answer, counted\n"
            " * from 1; it is 0 for an answer that cannot be given. */\n"
            "c_decl { typedef struct { unsigned char step, mode, cause, proposition, recovery,\n"
            "    attempts, clearings, at_rest; int successors[%d]; } logic_state; }\n",
            PN_EVENTS);
    size_t count = automaton->states.count;
    for (size_t first = 0; first < count; first += BLOCK) {
        fprintf(stream, "c_decl { static const logic_state states_from_%zu[] = {\n", first);
        for (size_t i = first; i < count && i < first + BLOCK; i++)
            print_state(stream, &automaton->states.items[i]);
        fputs("}; }\n", stream);
    }
    fputs("c_decl { static const logic_state *const state_blocks[] = {\n", stream);
    for (size_t first = 0; first < count; first += BLOCK)
        fprintf(stream, "states_from_%zu,\n", first);
    fprintf(stream, "}; }\n#define STATE state_blocks[now.state / %d][now.state %% %d]\n\n", BLOCK,
            BLOCK);
}

static void print_table(FILE *stream, pn_table table)
{
    fputs("/* How many rows of the transition table allow the switch. Sets of modes are bits. */\n"
          "#define matching_rows (0",
          stream);
    for (const pn_rule *rule = table.rules; rule < table.rules + table.count; rule++)
        fprintf(stream, " \\\n    + ((%2u >> old_mode & 1) && (%2u >> mode & 1) && cause == %s)",
                rule->from, rule->to, EVENTS[rule->cause]);
    fputs(")\n\n#define choose_answer if", stream);
    for (int answer = 0; answer < PN_EVENTS; answer++)
        fprintf(stream,
                " \\\n    :: c_expr { STATE.successors[%d] } && is_assumed(%d) -> answer = %d",
                answer, answer, answer);
    fputs(" \\\n    fi\n\n", stream);
}

void pn_print_promela(FILE *stream, const pn_automaton *automaton, pn_table table)
{
    fputs(HEADING, stream);
    print_names(stream);
    print_states(stream, automaton);
    print_table(stream, table);
    fputs((const char *)pn_claims_pml, stream);
}
