// The hybrid process's transitions, as data. The coordinator makes no switch but by this table.
#ifndef PN_COORDINATOR_TABLE_H
#define PN_COORDINATOR_TABLE_H

#include "planner/proposal.h"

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

pn_table pn_transition_table(void);

// The first rule whose guard holds, or NULL.
const pn_rule *pn_table_find(pn_table table, pn_mode from, pn_event event,
                             pn_proposition proposition);

#endif
