// The planning system: from what the robot has perceived to the leg that it flies, and how fast.
#ifndef PN_PLANNER_PLANNER_H
#define PN_PLANNER_PLANNER_H

#include "planner/choice.h"
#include "planner/script.h"
#include "planner/watch.h"

// The robot's struggle to get away from one spot.
typedef struct pn_struggle {
    pn_vec spot;
    int attempts; // legs begun from rest there
    bool looked;
} pn_struggle;

typedef struct pn_planner {
    pn_brief brief;
    const pn_perception *senses;
    pn_script script;
    pn_tolls tolls;
    pn_search search;
    pn_route route;

    // The present leg.
    pn_mode mode;
    pn_leg leg;
    pn_watch watch;
    double arrival_range;
    double proved_until; // odometer readings
    double watched_at, glanced_at, planned_at;
    pn_event ending; // why it is due to end, while the robot waits for a leg that it can fly
    bool braking;
    pn_struggle struggle;
} pn_planner;

// The planner must stay where it is in memory, as must the senses.
bool pn_planner_init(pn_planner *planner, const pn_brief *brief, const pn_perception *senses,
                     pn_pose start);
void pn_planner_free(pn_planner *planner);
bool pn_planner_out_of_memory(const pn_planner *planner);

// Runs the present mode's process. `arrived` says that the flow stopped at the leg's arrival.
pn_proposal pn_planner_review(pn_planner *planner, const pn_motion *motion, bool arrived);

// The coordinator has switched to this mode and leg.
void pn_planner_begin_leg(pn_planner *planner, pn_mode mode, const pn_leg *leg,
                          const pn_motion *motion);

pn_drive pn_planner_drive(pn_planner *planner, const pn_motion *motion, double period);

#endif
