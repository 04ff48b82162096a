// The planner's logic as a finite automaton, found by calling it with every fact that it admits in
// every state that it reaches.
#ifndef PN_VERIFY_AUTOMATON_H
#define PN_VERIFY_AUTOMATON_H

#include "base/array.h"
#include "planner/logic.h"

typedef struct pn_automaton_state {
    pn_logic logic;
    bool is_at_rest;
    // By the answer to the step, or -1 if it cannot be given. After a step that ends the review,
    // the answer is whether the robot is at rest at the next.
    int successors[PN_EVENTS];
} pn_automaton_state;

// Release with free(automaton.states.items).
typedef struct pn_automaton {
    PN_ARRAY(pn_automaton_state) states;    // the first is the initial one
    unsigned switches[PN_EVENTS][PN_MODES]; // by cause and old mode: a bit for each new mode
} pn_automaton;

// Free it whether or not this succeeds.
bool pn_automaton_build(pn_automaton *automaton, pn_logic_function *next, pn_error *error);

#endif
