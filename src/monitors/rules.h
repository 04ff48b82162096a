// What a transition table is made of. The coordinator runs one, and the monitors hold it to it.
#ifndef PN_MONITORS_RULES_H
#define PN_MONITORS_RULES_H

#include "planner/proposal.h"

enum {
    PN_MODES = PN_PATH_SMOOTHING + 1
};

typedef struct pn_rule {
    unsigned from; // a bit for each mode: 1 << pn_mode
    pn_event event;
    pn_proposition proposition;
    pn_mode to;
    const char *cause;
} pn_rule;

typedef struct pn_table {
    const pn_rule *rules;
    size_t count;
} pn_table;

// The first rule whose guard holds, or NULL.
const pn_rule *pn_table_find(pn_table table, pn_mode from, pn_event event,
                             pn_proposition proposition);

// The rule that a switch must have come from, going by what the logs say of it, or NULL.
const pn_rule *pn_table_explain(pn_table table, pn_mode from, pn_mode to, const char *cause);

// How the run ends with this event: PN_RUNNING if it goes on.
pn_outcome pn_outcome_of(pn_event event);

#endif
