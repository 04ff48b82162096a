// The transition table: the switches that the specification allows. It switches nothing itself. The
// monitors hold each run to it, and `pronav verify` checks that the logic makes exactly these.
#ifndef PN_MONITORS_TABLE_H
#define PN_MONITORS_TABLE_H

#include "planner/logic.h"

// Sets of modes, with a bit for each.
enum {
    PN_IN_STOPPED = 1 << PN_STOPPED,
    PN_IN_GOAL = 1 << PN_MOVE_TO_GOAL,
    PN_IN_INTERGOAL = 1 << PN_MOVE_TO_INTERGOAL,
    PN_IN_AVOIDANCE = 1 << PN_OBSTACLE_AVOIDANCE,
    PN_IN_SMOOTHING = 1 << PN_PATH_SMOOTHING,
    PN_IN_RUNNING = PN_IN_GOAL | PN_IN_INTERGOAL | PN_IN_AVOIDANCE | PN_IN_SMOOTHING,
    PN_IN_ANY = PN_IN_STOPPED | PN_IN_RUNNING,
};

typedef struct pn_rule {
    unsigned from;
    pn_event cause;
    unsigned to;
} pn_rule;

typedef struct pn_table {
    const pn_rule *rules;
    size_t count;
} pn_table;

pn_table pn_transition_table(void);

// The table of release 0.1.0, by which its stored runs are judged.
pn_table pn_first_transition_table(void);

// The rule for a switch as the logs give it, or NULL.
const pn_rule *pn_table_explain(pn_table table, pn_mode from, pn_mode to, const char *cause);

#endif
