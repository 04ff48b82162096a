// The planner's state, which its processes share.
#ifndef PN_PLANNER_STATE_H
#define PN_PLANNER_STATE_H

#include "base/random.h"
#include "planner/given_legs.h"
#include "planner/local/leg_validator.h"
#include "planner/local/local_planner.h"
#include "planner/recovery/backtrack_trail.h"

// A place and time, by which to tell how long ago something was done.
typedef struct pn_stamp {
    double odometer, time;
} pn_stamp;

// The robot's struggle to get away from one spot.
typedef struct pn_recovery {
    pn_vec spot;
    int attempts; // legs begun from rest there
    bool has_looked;
    pn_vec looked_from;
    int doubts; // times that it has found no route, and doubted its map instead
} pn_recovery;

// Its dealings with things that move.
typedef struct pn_yielding {
    pn_random *random;
    double temper;  // its own share of patience, which decides who gives way
    pn_vec spot;    // where it last made headway
    double held_at; // and when
    double yielded_at;
    int yields; // in a row
    bool is_yielding;
    bool is_dodging; // rather than letting another by
} pn_yielding;

// How near the goal it has ever come, and when.
typedef struct pn_progress {
    double distance, time;
} pn_progress;

typedef struct pn_planner {
    pn_planner_config brief;
    pn_perception *senses;
    const struct pn_strategy_ops *method;
    pn_planner_input now;
    pn_vec aim; // the goal, the point at which to meet a moving one, or a refuge
    bool has_aim;
    bool must_turn_round;
    pn_given_legs script;
    pn_costmap tolls;
    pn_astar search;
    pn_global_path route;
    double review_due; // the odometer reading at which the whole route is to be searched again

    // The present leg.
    pn_mode mode;
    pn_leg leg;
    bool leads_to_aim;
    bool retraces; // it leads to a crumb, and so needs no proof
    pn_leg_validator watch;
    double arrival_range;
    double proved_until; // an odometer reading
    pn_stamp watched, glanced, planned;
    pn_event ending; // why it is due to end, while the robot waits for a leg that it can fly
    bool braking;

    pn_recovery struggle;
    pn_backtrack_trail crumbs;
    pn_yielding manners;
    pn_progress headway;
} pn_planner;

static inline double pn_radii(const pn_planner *planner, double count)
{
    return count * planner->brief.body.radius;
}

// The robot comes to rest this near the target of its leg.
static inline double pn_leg_resting_range(const pn_planner *planner)
{
    return planner->retraces ? planner->brief.body.radius / 1000
                             : pn_resting_range(&planner->brief);
}

static inline pn_vec pn_here(const pn_planner *planner)
{
    return planner->now.motion.pose.at;
}

static inline pn_stamp pn_stamp_now(const pn_planner *planner)
{
    return (pn_stamp){planner->now.motion.odometer, planner->now.time};
}

// Whether the robot, or the traffic, has moved so many radii since the stamp. If so, stamps it
// anew.
static inline bool pn_falls_due(const pn_planner *planner, pn_stamp *stamp, double radii)
{
    double moved = pn_max(planner->now.motion.odometer - stamp->odometer,
                          (planner->now.time - stamp->time) * planner->senses->tracks.top_speed);
    if (moved < pn_radii(planner, radii))
        return false;
    *stamp = pn_stamp_now(planner);
    return true;
}

#endif
