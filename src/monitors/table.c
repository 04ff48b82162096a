#include "src/monitors/table.h"

#include "base/vec.h"

#include <string.h>

// clang-format off
static const pn_rule RULES[] = {
    // from                             cause               to
    {PN_IN_STOPPED,                     PN_STARTED,         PN_IN_RUNNING},
    {PN_IN_RUNNING,                     PN_LEG_BLOCKED,     PN_IN_RUNNING},
    {PN_IN_RUNNING & ~PN_IN_SMOOTHING,  PN_LEG_ARRIVED,     PN_IN_RUNNING},
    {PN_IN_SMOOTHING,                   PN_LEG_ARRIVED,     PN_IN_RUNNING},
    {PN_IN_RUNNING,                     PN_OBSTACLE_NEAR,   PN_IN_AVOIDANCE | PN_IN_SMOOTHING},
    {PN_IN_INTERGOAL | PN_IN_AVOIDANCE, PN_GOAL_CLEAR,      PN_IN_GOAL | PN_IN_SMOOTHING},
    {PN_IN_GOAL,                        PN_GOAL_MOVED,      PN_IN_RUNNING},
    {PN_IN_RUNNING,                     PN_GIVE_WAY,        PN_IN_AVOIDANCE | PN_IN_SMOOTHING},
    {PN_IN_ANY,                         PN_STUCK,           PN_IN_SMOOTHING},
    {PN_IN_STOPPED,                     PN_TURN_ROUND,      PN_IN_SMOOTHING},
    {PN_IN_ANY,                         PN_TURN_TO_HEADING, PN_IN_SMOOTHING},
    {PN_IN_ANY,                         PN_LEG_GIVEN,       PN_IN_RUNNING},
    {PN_IN_ANY,                         PN_AT_STOP,         PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_AT_GOAL,         PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_NO_ROUTE,        PN_IN_STOPPED},
    {PN_IN_RUNNING,                     PN_TRAPPED,         PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_CONTACT,         PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_TIME_UP,         PN_IN_STOPPED},
};

static const pn_rule FIRST_RULES[] = {
    {PN_IN_STOPPED,                     PN_STARTED,         PN_IN_RUNNING},
    {PN_IN_RUNNING,                     PN_LEG_BLOCKED,     PN_IN_RUNNING},
    {PN_IN_RUNNING,                     PN_LEG_ARRIVED,     PN_IN_RUNNING},
    {PN_IN_INTERGOAL,                   PN_OBSTACLE_NEAR,   PN_IN_AVOIDANCE},
    {PN_IN_INTERGOAL | PN_IN_AVOIDANCE, PN_GOAL_CLEAR,      PN_IN_GOAL},
    {PN_IN_RUNNING,                     PN_GOAL_MOVED,      PN_IN_RUNNING},
    {PN_IN_RUNNING,                     PN_GIVE_WAY,        PN_IN_AVOIDANCE | PN_IN_SMOOTHING},
    {PN_IN_ANY,                         PN_STUCK,           PN_IN_SMOOTHING},
    {PN_IN_STOPPED,                     PN_TURN_ROUND,      PN_IN_SMOOTHING},
    {PN_IN_ANY,                         PN_LEG_GIVEN,       PN_IN_RUNNING},
    {PN_IN_ANY,                         PN_AT_STOP,         PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_AT_GOAL,         PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_NO_ROUTE,        PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_TRAPPED,         PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_CONTACT,         PN_IN_STOPPED},
    {PN_IN_ANY,                         PN_TIME_UP,         PN_IN_STOPPED},
};
// clang-format on

pn_table pn_transition_table(void)
{
    return (pn_table){RULES, PN_COUNT(RULES)};
}

pn_table pn_first_transition_table(void)
{
    return (pn_table){FIRST_RULES, PN_COUNT(FIRST_RULES)};
}

const pn_rule *pn_table_explain(pn_table table, pn_mode from, pn_mode to, const char *cause)
{
    for (const pn_rule *rule = table.rules; rule < table.rules + table.count; rule++)
        if (rule->from >> from & 1 && rule->to >> to & 1 &&
            strcmp(pn_cause_name(rule->cause, from), cause) == 0)
            return rule;
    return NULL;
}
