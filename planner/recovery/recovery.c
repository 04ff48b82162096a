#include "planner/recovery/recovery.h"

#include "planner/modes.h"
#include "planner/recovery/yielding.h"
#include "planner/strategies/strategy.h"

// Robot radii. Within this, the robot is still at the same spot.
static const double SPOT = 1.5;
// Robot radii. With no route amid traffic, it waits while the others could move this far.
static const double CLEARING = 30;
// It is at a crumb within so many radii, and faces one within so many radians.
static const double AT_CRUMB = 0.002;
static const double FACING = 1e-6;

enum {
    PINGS_PER_BEAM = 8, // while it looks round
    MAX_ATTEMPTS = 4,   // legs that get it nowhere before it tries something else
    MAX_BARS = 64,      // ways that it rules out without moving
    MAX_DOUBTS = 3,     // of a map that may be wrong, before it believes that there is no route
};

pn_proposal pn_look_around(pn_planner *planner, double duration)
{
    const pn_perception *senses = planner->senses;
    double pings = pn_max(PINGS_PER_BEAM, 2 * senses->pings_to_converge);
    double turn = senses->beam + senses->gap;
    double rate = pn_min(planner->brief.body.max_turn_rate, turn / pn_max(duration, 1e-9));
    rate = pn_min(rate, pn_min(senses->span, turn) / pings / planner->brief.ping_period);
    planner->struggle.has_looked = true;
    planner->struggle.looked_from = pn_here(planner);
    planner->struggle.attempts = 0;
    pn_pose pose = planner->now.motion.pose;
    return (pn_proposal){PN_STUCK, PN_SMOOTHPATH, pn_spin_leg(pose, pose.at, turn, rate)};
}

// A map is beyond doubt only if nothing moves and nothing errs. Otherwise the robot forgets first
// what may have moved on, and then how sure it was of the rest.
static bool doubt_map(pn_planner *planner)
{
    pn_perception *senses = planner->senses;
    bool may_be_wrong = pn_has_traffic(senses) || senses->pings_to_converge > 1;
    if (!may_be_wrong || planner->struggle.doubts == MAX_DOUBTS)
        return false;
    pn_map_forget(&senses->map, ++planner->struggle.doubts == MAX_DOUBTS - 1);
    pn_costmap_clear_zones(&planner->tolls);
    return true;
}

// Whether the robot is cut off only by where it has got itself to.
static bool start_has_route(pn_planner *planner)
{
    pn_vec start = planner->crumbs.points.items[0];
    pn_costmap_refresh(&planner->tolls, start,
                       (pn_disc){planner->aim, planner->brief.goal_tolerance});
    return pn_astar_run(&planner->search, start, planner->aim, INFINITY);
}

// Turns to face the last crumb, or drives straight to it.
static bool retrace(pn_planner *planner, pn_proposal *proposal)
{
    pn_pose pose = planner->now.motion.pose;
    pn_vec crumb;
    if (pn_has_traffic(planner->senses) ||
        !pn_backtrack_next(&planner->crumbs, pn_radii(planner, AT_CRUMB), &crumb) ||
        !start_has_route(planner))
        return false;
    pn_leg leg = pn_guided_leg(pose, crumb, 2);
    planner->leads_to_aim = false;
    planner->retraces = fabs(leg.lead) < FACING;
    if (planner->retraces)
        *proposal = (pn_proposal){planner->ending, PN_INTERGOAL, leg};
    else
        *proposal =
            (pn_proposal){planner->ending, PN_SMOOTHPATH,
                          pn_spin_leg(pose, crumb, -leg.lead, planner->brief.body.max_turn_rate)};
    return true;
}

static pn_proposal give_up(pn_planner *planner)
{
    bool goal_is_moving = pn_length(planner->now.goal_velocity) > 0;
    if (planner->manners.is_yielding || goal_is_moving) {
        pn_stop_yielding(planner);
        planner->has_aim = false;
        pn_costmap_clear_zones(&planner->tolls);
        return pn_look_around(planner, 0);
    }
    if (!planner->method->rule_out)
        return (pn_proposal){.event = PN_TRAPPED};
    pn_proposal back;
    if (retrace(planner, &back))
        return back;
    if (!doubt_map(planner))
        return (pn_proposal){.event = PN_NO_ROUTE};
    double traffic = planner->senses->tracks.top_speed;
    return pn_look_around(planner, traffic > 0 ? pn_radii(planner, CLEARING) / traffic : 0);
}

// A look from elsewhere at this spot will do, as long as the robot has a leg to try.
static bool should_look(const pn_planner *planner, const pn_choice *choice)
{
    const pn_recovery *struggle = &planner->struggle;
    return !struggle->has_looked || (choice->advice != PN_SWITCH &&
                                     pn_distance(struggle->looked_from, pn_here(planner)) > 0);
}

pn_proposal pn_set_off(pn_planner *planner)
{
    pn_recovery *struggle = &planner->struggle;
    planner->retraces = false;
    if (pn_distance(struggle->spot, pn_here(planner)) > pn_radii(planner, SPOT))
        *struggle = (pn_recovery){.spot = pn_here(planner), .doubts = struggle->doubts};
    for (int bars = 0; bars < MAX_BARS; bars++) {
        pn_choice choice = planner->method->choose(planner, true);
        if (choice.advice == PN_CUT_OFF)
            break;
        planner->leads_to_aim = choice.to_end;
        if (choice.advice == PN_SWITCH && ++struggle->attempts <= MAX_ATTEMPTS)
            return (pn_proposal){planner->ending, pn_proposition_for(planner, &choice), choice.leg};
        // What holds the robot up amid traffic may move on, so it waits.
        if (should_look(planner, &choice) || pn_is_in_company(planner))
            return pn_look_around(planner, 0);
        if (!planner->method->rule_out)
            break;
        planner->method->rule_out(planner);
        struggle->attempts = 0;
    }
    return give_up(planner);
}
