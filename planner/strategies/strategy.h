// A strategy's answers to the questions that the four modes ask.
#ifndef PN_PLANNER_STRATEGIES_STRATEGY_H
#define PN_PLANNER_STRATEGIES_STRATEGY_H

#include "planner/state.h"

typedef struct pn_strategy_ops {
    // The next leg towards the aim. Unless `is_news`, the last choice was for the same reason.
    pn_choice (*choose)(pn_planner *planner, bool is_news);

    // The robot has taken up its leg, or chosen to stay on it. May be NULL.
    void (*accept)(pn_planner *planner);

    bool (*leg_is_blocked)(pn_planner *planner);

    // Whether the robot could drive straight to the point, with its margin.
    bool (*line_is_clear)(pn_planner *planner, pn_vec to);

    // Rules out the way that it last chose, which no leg could follow. NULL if it has no memory of
    // ways, and so can be trapped.
    void (*rule_out)(pn_planner *planner);
} pn_strategy_ops;

extern const pn_strategy_ops pn_astar_strategy, pn_tangent_strategy, pn_histogram_strategy;

// The leg being flown, if the robot may stay on it.
static inline const pn_leg *pn_present_leg(const pn_planner *planner)
{
    bool is_stale = planner->ending == PN_GOAL_MOVED || planner->ending == PN_GIVE_WAY;
    return planner->leg.kind == PN_GUIDED && planner->now.motion.speed > 0 && !is_stale
               ? &planner->leg
               : NULL;
}

#endif
