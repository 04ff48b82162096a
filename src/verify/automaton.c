#include "src/verify/automaton.h"

#include "base/error.h"
#include "base/vec.h"

#include <stdlib.h>

// Counters saturate here, above their bounds. So a counter that the logic does not bound leaves the
// automaton finite, and shows as a cycle.
enum {
    COUNTS = 7
};
_Static_assert(PN_MAX_ATTEMPTS < COUNTS - 1 && PN_MAX_CLEARINGS < COUNTS - 1, "raise COUNTS");

enum {
    KEYS = PN_LOGIC_STEPS * PN_MODES * PN_EVENTS * PN_MODES * PN_MODES * PN_RECOVERIES * COUNTS *
           COUNTS * 2
};

typedef struct builder {
    pn_automaton *automaton;
    pn_logic_function *next;
    int *numbers; // of the states, by key, from 1
    bool exhausted;
} builder;

static size_t key_of(const pn_logic *logic, bool is_at_rest)
{
    const size_t digits[][2] = {
        {logic->step, PN_LOGIC_STEPS}, {logic->mode, PN_MODES},
        {logic->cause, PN_EVENTS},     {logic->proposition, PN_MODES},
        {logic->next, PN_MODES},       {logic->recovery, PN_RECOVERIES},
        {logic->attempts, COUNTS},     {logic->clearings, COUNTS},
    };
    size_t key = is_at_rest;
    for (size_t i = 0; i < PN_COUNT(digits); i++)
        key = key * digits[i][1] + digits[i][0];
    return key;
}

static int saturated(int count)
{
    return count < 0 ? 0 : count < COUNTS ? count : COUNTS - 1;
}

static int number_of(builder *self, pn_logic logic, bool is_at_rest)
{
    logic.attempts = saturated(logic.attempts);
    logic.clearings = saturated(logic.clearings);
    int *number = &self->numbers[key_of(&logic, is_at_rest)];
    if (*number == 0) {
        pn_automaton_state state = {.logic = logic, .is_at_rest = is_at_rest};
        self->exhausted |= !PN_PUSH(self->automaton->states, state);
        *number = (int)self->automaton->states.count;
    }
    return *number - 1;
}

static int successor(builder *self, pn_logic logic, bool is_at_rest, int answer)
{
    if (pn_ends_review(logic.step)) {
        bool is_possible = answer == 1 || (answer == 0 && logic.mode != PN_STOPPED);
        return is_possible ? number_of(self, self->next(logic, (pn_fact){0}), answer) : -1;
    }
    pn_fact fact = {is_at_rest, .event = (pn_event)answer};
    if (!pn_logic_admits(&logic, fact))
        return -1;
    pn_logic next = self->next(logic, fact);
    if (next.step == PN_SWITCH)
        self->automaton->switches[next.cause][logic.mode] |= 1U << next.mode;
    return number_of(self, next, is_at_rest);
}

bool pn_automaton_build(pn_automaton *automaton, pn_logic_function *next, pn_error *error)
{
    *automaton = (pn_automaton){0};
    builder self = {automaton, next, calloc(KEYS, sizeof(int)), false};
    if (!self.numbers)
        return pn_fail_memory(error);
    number_of(&self, (pn_logic){0}, true);
    for (size_t i = 0; i < automaton->states.count && !self.exhausted; i++)
        for (int answer = 0; answer < PN_EVENTS; answer++) {
            pn_automaton_state from = automaton->states.items[i];
            int to = successor(&self, from.logic, from.is_at_rest, answer);
            automaton->states.items[i].successors[answer] = to;
        }
    free(self.numbers);
    return !self.exhausted || pn_fail_memory(error);
}
