// What a planner is told before it starts: its robot and its errand, and nothing of the world.
#ifndef PN_PLANNER_BRIEF_H
#define PN_PLANNER_BRIEF_H

#include "kinematics/body.h"
#include "kinematics/given_leg.h"

typedef struct pn_brief {
    pn_body body;
    pn_vec goal;
    double goal_tolerance;
    double margin; // the gap from the rim to keep where there is room
    double gain;   // N for every leg; 0 to choose it for each
    double period; // the longest time between two reviews
    const pn_given_leg *legs;
    size_t leg_count;
} pn_brief;

// The robot aims to rest this near a target: well within the tolerance, and clear of the law's
// singularity.
static inline double pn_resting_range(const pn_brief *brief)
{
    return pn_min(brief->goal_tolerance / 2, brief->body.radius / 8);
}

#endif
