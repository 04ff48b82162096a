#include "src/monitors/rules.h"

#include <string.h>

const pn_rule *pn_table_find(pn_table table, pn_mode from, pn_event event,
                             pn_proposition proposition)
{
    for (size_t i = 0; i < table.count; i++) {
        const pn_rule *rule = &table.rules[i];
        if (rule->from >> from & 1 && rule->event == event && rule->proposition == proposition)
            return rule;
    }
    return NULL;
}

const pn_rule *pn_table_explain(pn_table table, pn_mode from, pn_mode to, const char *cause)
{
    for (size_t i = 0; i < table.count; i++) {
        const pn_rule *rule = &table.rules[i];
        if (rule->from >> from & 1 && rule->to == to && strcmp(rule->cause, cause) == 0)
            return rule;
    }
    return NULL;
}

pn_outcome pn_outcome_of(pn_event event)
{
    switch (event) {
    case PN_AT_GOAL:
        return PN_REACHED;
    case PN_NO_ROUTE:
        return PN_UNREACHABLE;
    case PN_CONTACT:
        return PN_COLLIDED;
    case PN_TIME_UP:
        return PN_TIMEOUT;
    default:
        return PN_RUNNING;
    }
}
